import { mean } from 'd3-array'
import { counted, formatMbps, formatMs } from '../../text/numbers.ts'
import { updateLink } from '../edits/links.ts'
import { traceMeanMbps, traceOf, wayOf } from '../link-ways.ts'
import type { Link, Scenario, Trace } from '../types.ts'
import { formatQuantity } from '../units.ts'
import { stepCount } from './periods.ts'

/** A SACK with a gap block for each full packet, as after a loss. */
const ACK_SHARE = 52 / 1500

export function withTrace(
  scenario: Scenario,
  linkId: string,
  reverse: boolean,
  trace: Trace | undefined,
): Scenario {
  return updateLink(scenario, linkId, { [reverse ? 'reverseTrace' : 'trace']: trace })
}

export function describeTrace(trace: Trace): string {
  const { stepMs, mbps } = trace
  const steps = `${counted(mbps.length, 'step')} of ${stepMs < 1000 ? formatQuantity(stepMs, 'ms') : formatQuantity(stepMs / 1000, 'seconds')}`
  return `Mean ${formatMbps(traceMeanMbps(trace))} over ${formatMs(stepMs * mbps.length)}, in ${steps}.`
}

/** Why a run might not show the trace's mean, once it is on that link. */
export function remarksOnFit(scenario: Scenario, link: Link, reverse: boolean, trace: Trace): string[] {
  const runMs = 1000 * scenario.durationSeconds
  const used = trace.mbps.slice(0, stepCount(runMs, trace.stepMs))
  const key = reverse ? 'reverseBandwidthMbps' : 'bandwidthMbps'
  const ending = scenario.events.find(
    (event) => 'link' in event && event.link === link.id && 'set' in event && key in event.set,
  )
  const otherMbps = wayOf(link, !reverse).bandwidthMbps
  return [
    used.length < trace.mbps.length &&
      `The run uses only the first ${formatMs(runMs)}, whose mean is ${formatMbps(mean(used) ?? 0)}.`,
    trace.stepMs * trace.mbps.length < runMs && `The run lasts ${formatMs(runMs)}, so the trace repeats.`,
    ending &&
      `An event sets the bandwidth at ${formatQuantity(ending.atSeconds, 'seconds')}, which ends the trace.`,
    !reverse &&
      otherMbps < ACK_SHARE * traceMeanMbps(trace) &&
      `The way back has only ${formatMbps(otherMbps)}, so acknowledgements may hold the sender back.`,
  ].filter((remark) => typeof remark === 'string')
}

/** The scenario with each of its traces changed. */
export function mapTraces(scenario: Scenario, change: (trace: Trace) => Trace): Scenario {
  const links = scenario.links.map((link) => ({
    ...link,
    ...(link.trace && { trace: change(link.trace) }),
    ...(link.reverseTrace && { reverseTrace: change(link.reverseTrace) }),
  }))
  return { ...scenario, links }
}

export function tracesOf({ links }: Scenario): Trace[] {
  return links.flatMap((link) => [traceOf(link, false) ?? [], traceOf(link, true) ?? []].flat())
}
