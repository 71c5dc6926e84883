import { runsCode } from '../engine/schemes/settings.ts'
import { type Host, Simulation } from '../engine/simulation/simulation.ts'
import { sliceDetail } from '../engine/recording/recorder.ts'
import { RunRecording, sizesAmong } from '../engine/recording/run-recording.ts'
import type { Summary } from '../run/summary.ts'
import type { Detail, Run } from '../run/types.ts'
import { staticWindowLimits } from '../models/static-limits.ts'
import type { Scenario } from '../scenario/types.ts'
import { checkMemory } from './memory-budget.ts'
import type { BusyListener, ScriptedRun } from './sandbox/scripted-run.ts'

/** Here the engine meets the models and the memory budget. */
export const SERVICES: Host = { staticWindowLimits, checkMemory }

let startScripts: ((scenario: Scenario) => ScriptedRun) | undefined
let onBusy: BusyListener | undefined

/** For a worker, whose page must end it if a scheduler's code gets stuck. */
export function whenSchedulersAreBusy(listener: BusyListener): void {
  onBusy = listener
}

/** Loads the sandbox if the scenario has a scheduler's code. Such a scenario can be run only after this. */
export async function prepareSchedulers(scenario: Scenario): Promise<void> {
  if (!scenario.flows.some(runsCode)) return
  try {
    const { loadSandbox } = await import('./sandbox/scripted-run.ts')
    startScripts = await loadSandbox(onBusy)
  } catch (cause) {
    throw new Error(
      'The sandbox for a scheduler’s code did not load. It needs WebAssembly, and a page may need a reload',
      { cause },
    )
  }
}

/** For one run. Starting a run that has code ends any such run that is under way in this thread. */
export function hostFor(scenario: Scenario): Host & Partial<ScriptedRun> {
  return startScripts && scenario.flows.some(runsCode) ? { ...SERVICES, ...startScripts(scenario) } : SERVICES
}

/** Runs a scenario to its end, keeping counters only. */
export function simulate(scenario: Scenario): { summary: Summary } {
  const simulation = new Simulation(scenario, hostFor(scenario))
  simulation.advance()
  return { summary: simulation.summarise() }
}

export function startRecording(scenario: Scenario, sharers = 1, host = hostFor(scenario)): RunRecording {
  return new RunRecording(scenario, host, sizesAmong(sharers))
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
  return sliceDetail(new Simulation(scenario, hostFor(scenario)))
}
