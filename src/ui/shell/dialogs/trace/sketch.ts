import { range, scaleLinear } from 'd3'
import { LIMITS } from '../../../../scenario/limits.ts'
import { ROUND_STEPS_MS, stepCount } from '../../../../scenario/traces/periods.ts'
import type { Trace } from '../../../../scenario/types.ts'
import { roundToFigures } from '../../../../text/numbers.ts'

/** Few enough for the arrow keys, and for a short link. */
const MOST_FIRST_STEPS = 60

export interface Spot {
  step: number
  mbps: number
}

export function roundTop(mbps: number): number {
  return Math.min(
    LIMITS.maxMbps,
    scaleLinear()
      .domain([0, mbps || 1])
      .nice()
      .domain()[1],
  )
}

export function steadyTrace(mbps: number, seconds: number): Trace {
  const stepMs = ROUND_STEPS_MS.find((each) => each * MOST_FIRST_STEPS >= 1000 * seconds) as number
  return withLength({ stepMs, mbps: [mbps] }, seconds)
}

/** Cut short, or repeated as a run would repeat it. */
export function withLength({ stepMs, mbps }: Trace, seconds: number): Trace {
  const count = Math.min(LIMITS.traceSteps, stepCount(1000 * seconds, stepMs))
  return { stepMs, mbps: range(count).map((step) => mbps[step % mbps.length]) }
}

/** A quick pointer skips steps, so a straight line joins its spots. A hand is no finer than three figures. */
export function withStroke(trace: Trace, from: Spot, to: Spot): Trace {
  const mbps = [...trace.mbps]
  for (let step = Math.min(from.step, to.step); step <= Math.max(from.step, to.step); step++) {
    const share = from.step === to.step ? 1 : (step - from.step) / (to.step - from.step)
    mbps[step] = roundToFigures(from.mbps + share * (to.mbps - from.mbps), 3)
  }
  return { ...trace, mbps }
}
