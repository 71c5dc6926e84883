import { mean } from 'd3-array'
import { roundToFigures } from '../text/numbers.ts'
import type { Link, LinkChange, Trace } from './types.ts'

/** One direction of a link. */
export interface Way {
  /** Of a trace, its mean. */
  bandwidthMbps: number
  delayMs: number
  trace: Trace | undefined
}

export function traceMeanMbps({ mbps }: Trace): number {
  return mean(mbps) ?? 0
}

export function traceOf(link: Link, reverse: boolean): Trace | undefined {
  return reverse ? link.reverseTrace : link.trace
}

function steadyMbps(link: Link, reverse: boolean): number {
  return (reverse ? link.reverseBandwidthMbps : undefined) ?? link.bandwidthMbps
}

export function wayOf(link: Link, reverse: boolean): Way {
  const trace = traceOf(link, reverse)
  return {
    bandwidthMbps: trace ? traceMeanMbps(trace) : steadyMbps(link, reverse),
    delayMs: (reverse ? link.reverseDelayMs : undefined) ?? link.delayMs,
    trace,
  }
}

/** Steps are counted from the start of the run, through every repeat. The slack is for a time at a step's edge. */
export function stepAt({ stepMs }: Trace, seconds: number): number {
  return Math.floor((1000 * seconds) / stepMs + 1e-7)
}

export function rateAt(link: Link, reverse: boolean, seconds: number): number {
  const trace = traceOf(link, reverse)
  return trace ? trace.mbps[stepAt(trace, seconds) % trace.mbps.length] : steadyMbps(link, reverse)
}

/** A link after an event. A bandwidth ends the trace of its direction. */
export function afterChange<State extends Link>(link: State, set: LinkChange['set']): State {
  const changed = { ...link, ...set }
  if (set.bandwidthMbps !== undefined) delete changed.trace
  if (set.reverseBandwidthMbps !== undefined) delete changed.reverseTrace
  return changed
}

/** The same shape with another mean. One that is 0 throughout becomes steady. */
export function scaleTrace(trace: Trace, meanMbps: number): Trace {
  const factor = meanMbps / traceMeanMbps(trace)
  const scaled = (mbps: number): number => (Number.isFinite(factor) ? mbps * factor : meanMbps)
  return { ...trace, mbps: trace.mbps.map((mbps) => roundToFigures(scaled(mbps), 4)) }
}
