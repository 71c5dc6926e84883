import { type Host, Simulation } from '../engine/simulation/simulation.ts'
import { sliceDetail } from '../engine/recording/recorder.ts'
import { RunRecording, sizesAmong } from '../engine/recording/run-recording.ts'
import type { Summary } from '../run/summary.ts'
import type { Detail, Run } from '../run/types.ts'
import { staticWindowLimits } from '../models/static-limits.ts'
import type { Scenario } from '../scenario/types.ts'
import { checkMemory } from './memory-budget.ts'

/** Here the engine meets the models and the memory budget. */
export const SERVICES: Host = { staticWindowLimits, checkMemory }

/** Runs a scenario to its end, keeping counters only. */
export function simulate(scenario: Scenario): { summary: Summary } {
  const simulation = new Simulation(scenario, SERVICES)
  simulation.advance()
  return { summary: simulation.summarise() }
}

export function startRecording(scenario: Scenario, sharers = 1): RunRecording {
  return new RunRecording(scenario, SERVICES, sizesAmong(sharers))
}

/** Records a whole run at once. A long one has detail for its first stretch only. */
export function recordRun(scenario: Scenario, sharers = 1): Run {
  const recording = startRecording(scenario, sharers)
  while (!recording.finished) recording.advance()
  const { detail, ...rest } = recording.snapshot()
  return { scenario, ...rest, detail: detail as Detail }
}

/** Every row of a run once, in consecutive slices and bounded memory. */
export function streamDetail(scenario: Scenario): Iterable<Detail> {
  return sliceDetail(new Simulation(scenario, SERVICES))
}
