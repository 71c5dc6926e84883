import { bisectRight, max } from 'd3-array'
import { valueAt } from '../../run/series.ts'
import type { SctpFlowSummary } from '../../run/summary.ts'
import type { Series } from '../../run/types.ts'
import type { Scenario } from '../../scenario/types.ts'
import { predict, type Prediction } from '../models/curves.ts'
import type { PathInputs } from '../models/inputs.ts'
import { roundCurve } from '../models/rounds.ts'
import { type SplitRequest, studySplit } from '../models/split.ts'
import { recordRun, simulate } from '../simulate.ts'

/** The first flow of a run, at each of some times. */
export interface Course {
  flow: SctpFlowSummary
  paths: { cwndBytes: number[]; arrivedBytes: number[] }[]
  advertisedWindowBytes: number[]
  sentTsn: number[]
  receivedTsn: number[]
  packetDelayMs: number[]
  /** The largest step from the TSN of one arrival to that of the next, since the time before. */
  peakTsnStep: number[]
}

function courseOf({ scenario, times }: { scenario: Scenario; times: number[] }): Course {
  const { summary, overview } = recordRun(scenario)
  const series = overview.flows[0]
  const sampled = (each: Series): number[] => times.map((at) => valueAt(each, at))
  const { seconds, values } = series.outOfOrderOffset
  const ends = times.map((at) => bisectRight(seconds, at))
  return {
    flow: summary.flows[0] as SctpFlowSummary,
    paths: series.paths.map((path) => ({
      cwndBytes: sampled(path.cwndBytes),
      arrivedBytes: sampled(path.arrivedBytes),
    })),
    advertisedWindowBytes: sampled(series.advertisedWindowBytes),
    sentTsn: sampled(series.nextTsn).map((next) => Math.max(0, next - 1)),
    receivedTsn: sampled(series.cumulativeTsn),
    packetDelayMs: sampled(series.packetDelayMs),
    // The gauge reads 0 for a step of 1.
    peakTsnStep: ends.map((end, at) => 1 + (max(values.subarray(ends[Math.max(0, at - 1)], end)) ?? -1)),
  }
}

/** The work that an experiment can order. Inputs and results are plain data, so that any thread can do it. */
const TASKS = {
  flow: (scenario: Scenario): SctpFlowSummary => simulate(scenario).summary.flows[0] as SctpFlowSummary,
  course: courseOf,
  prediction: (inputs: PathInputs): Prediction => predict(inputs, 'independent'),
  rounds: roundCurve,
  steppedMbps: (request: SplitRequest): number => {
    const { optimum, stepped = optimum } = studySplit(request)
    if (typeof stepped === 'string') throw new Error(stepped)
    return stepped.totalMbps
  },
}

export type Task = keyof typeof TASKS
export type InputOf<Name extends Task> = Parameters<(typeof TASKS)[Name]>[0]
export type ResultOf<Name extends Task> = ReturnType<(typeof TASKS)[Name]>

export interface Trial {
  task: Task
  input: InputOf<Task>
}

export function runTrial({ task, input }: Trial): unknown {
  return TASKS[task](input as never)
}
