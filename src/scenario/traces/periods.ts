import { median, pairs, range, sum } from 'd3-array'
import { formatCount, roundToDecimals, roundToFigures } from '../../text/numbers.ts'
import { ScenarioError } from '../error.ts'
import { LIMITS } from '../limits.ts'
import { TRACE_PARAMETERS } from '../parameters/network.ts'
import type { Trace } from '../types.ts'
import { formatQuantity } from '../units.ts'

/** Rates that last for uneven times. There is one edge more than there are rates, and the first is 0. */
export interface Periods {
  edgesMs: number[]
  mbps: number[]
}

/** 1, 2, 5, 10, 20 ms and so on. */
export const ROUND_STEPS_MS = range(7)
  .flatMap((power) => ['1', '2', '5'].map((digit) => Number(`${digit}e${power}`)))
  .filter((stepMs) => stepMs <= TRACE_PARAMETERS.stepMs.max)

/** The longest run in tenths of a second. It leaves a scenario room for several traces. */
const MOST_UNASKED_STEPS = 36_000
/** Of a step. An end this near an edge is that edge, blurred by rounded times. */
const EDGE_SLACK = 0.001

export function lengthMs({ edgesMs }: Periods): number {
  return edgesMs[edgesMs.length - 1]
}

export function periodsOf({ stepMs, mbps }: Trace): Periods {
  return { edgesMs: range(mbps.length + 1).map((step) => step * stepMs), mbps }
}

export function stepCount(totalMs: number, stepMs: number): number {
  return Math.max(1, Math.ceil(totalMs / stepMs - EDGE_SLACK))
}

/** To 1 kbit/s, and to four figures below 1 Mbps: further digits only lengthen a link. */
function rounded(mbps: number): number {
  return mbps >= 1 ? roundToDecimals(mbps, 3) : roundToFigures(mbps, 4)
}

/** Each step gets the mean over its time. The last is filled up at the mean of the whole, which so stays the same. */
export function resample(periods: Periods, stepMs: number): Trace {
  const { edgesMs, mbps } = periods
  const totalMs = lengthMs(periods)
  const count = stepCount(totalMs, stepMs)
  if (count > LIMITS.traceSteps) {
    const [found, limit] = [count, LIMITS.traceSteps].map((steps) => formatCount(steps))
    const least = formatQuantity(Math.ceil(totalMs / LIMITS.traceSteps), 'ms')
    throw new ScenarioError(
      `That makes ${found} steps, and a trace holds ${limit}. Take a step of at least ${least}.`,
    )
  }
  const kilobits = new Float64Array(count)
  mbps.forEach((rate, period) => {
    const [from, to] = [edgesMs[period], edgesMs[period + 1]]
    for (let step = Math.floor(from / stepMs); step * stepMs < to; step++) {
      const overlapMs = Math.min(to, (step + 1) * stepMs) - Math.max(from, step * stepMs)
      if (overlapMs > 1e-9 * stepMs) kilobits[Math.min(step, count - 1)] += rate * overlapMs
    }
  })
  const fillMs = count * stepMs - totalMs
  if (fillMs > EDGE_SLACK * stepMs) kilobits[count - 1] += (sum(kilobits) / totalMs) * fillMs
  return { stepMs, mbps: Array.from(kilobits, (each) => rounded(each / stepMs)) }
}

function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b)
}

/** A step that loses nothing, if the periods have one of a fair size; otherwise about half the usual period. */
export function naturalStepMs({ edgesMs }: Periods): number {
  const spans = pairs(edgesMs.map(Math.round), (from, to) => to - from)
  const usualMs = median(spans) ?? 0
  const exactMs = spans.reduce(commonDivisor, 0)
  const isFair = exactMs >= Math.max(1, Math.min(100, usualMs / 10)) && exactMs <= TRACE_PARAMETERS.stepMs.max
  return isFair ? exactMs : (ROUND_STEPS_MS.findLast((stepMs) => stepMs <= usualMs / 2) ?? 1)
}

/** The wanted step, or the next round one that makes a trace of a handy size. */
export function handyStepMs(periods: Periods, wantedMs: number): number {
  const fits = (stepMs: number): boolean => stepCount(lengthMs(periods), stepMs) <= MOST_UNASKED_STEPS
  const stepMs = [wantedMs, ...ROUND_STEPS_MS.filter((each) => each > wantedMs)].find(fits)
  if (stepMs === undefined) throw new ScenarioError('The times span years. Check their column and unit.')
  return stepMs
}
