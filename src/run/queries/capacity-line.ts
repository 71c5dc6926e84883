import { bisectRight } from 'd3-array'
import { capacitySteps } from '../../scenario/capacity.ts'
import { perFlow, sctpFlowOf } from './per-flow.ts'

/** A flow's capacity over the whole run. */
export interface CapacityLine {
  /** Each rate holds from its time until the next. */
  seconds: number[]
  mbps: number[]
  meanMbps(fromSeconds: number, toSeconds: number): number
}

export const capacityLineOf = perFlow((run, flowIndex): CapacityLine => {
  const [seconds, mbps, megabits]: number[][] = [[], [], []]
  const megabitsBy = (at: number, step = bisectRight(seconds, at) - 1): number =>
    step < 0 ? 0 : megabits[step] + (at - seconds[step]) * mbps[step]
  for (const { fromSeconds, capacityMbps } of capacitySteps(run.scenario, sctpFlowOf(run, flowIndex))) {
    if (capacityMbps === mbps.at(-1)) continue
    megabits.push(megabitsBy(fromSeconds, seconds.length - 1))
    seconds.push(fromSeconds)
    mbps.push(capacityMbps)
  }
  return {
    seconds,
    mbps,
    meanMbps: (from, to) => (to > from ? (megabitsBy(to) - megabitsBy(from)) / (to - from) : 0),
  }
})
