// Runs the code of a scenario's own schedulers. It is loaded only for a scenario that has some.
import { Answers, viewOf } from '../../engine/schemes/scheduler/scripted.ts'
import { runsCode } from '../../engine/schemes/settings.ts'
import type { Host } from '../../engine/simulation/simulation.ts'
import { isSchedulerFault, STUCK, WATCHDOG_SECONDS } from '../../run/scheduler-fault.ts'
import type { SchedulerView } from '../../run/scheduler-fields.ts'
import type { Scenario, SctpFlow } from '../../scenario/types.ts'
import { CAUSES } from './causes.ts'
import { Machine } from './machine.ts'
import { SandboxedScript } from './script.ts'

/** Is told the simulated time before each piece of a run, and null after it. */
export type BusyListener = (seconds: number | null) => void

export interface ScriptedRun extends Required<Pick<Host, 'scriptedScheduler' | 'watch' | 'schedulerOutput'>> {
  /** What `pick` saw when it chose a path for this TSN, if `replay` passes that moment. */
  seenAtPick(flowIndex: number, tsn: number, replay: () => void): SchedulerView | undefined
}

/** Node can end a stuck call from within its thread. In a browser, only the page can, by ending the worker. */
function createTimeLimit(): <Result>(work: () => Result) => Result {
  const vm = globalThis.process?.getBuiltinModule?.('node:vm')
  if (!vm) return (work) => work()
  const [script, context] = [new vm.Script('work()'), vm.createContext()]
  return (work) => script.runInContext(Object.assign(context, { work }), { timeout: 1000 * WATCHDOG_SECONDS })
}

const withinTimeLimit = createTimeLimit()

/** Of an error that ended a call from outside QuickJS. */
function causeOf(error: unknown, machine: Machine): string | undefined {
  const { name, code } = error as { name?: string; code?: string }
  if (code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return STUCK
  if (machine.isOutOfMemory) return CAUSES.memory
  // The host's stack has overflowed, by the name of V8 and Safari or that of Firefox.
  return name === 'RangeError' || name === 'InternalError' ? CAUSES.stack : undefined
}

let loading: Promise<Machine> | undefined

/** Gives the function that starts a run's scripts, which throws `SchedulerFault` if their top level fails. */
export async function loadSandbox(onBusy?: BusyListener): Promise<(scenario: Scenario) => ScriptedRun> {
  const earlier = await loading?.catch(() => undefined)
  const machine = earlier?.brokenCalls === 0 ? earlier : await (loading = Machine.load())
  return (scenario) => startScripts(machine, scenario, onBusy)
}

function startScripts(machine: Machine, scenario: Scenario, onBusy?: BusyListener): ScriptedRun {
  const runtime = machine.startRun()
  let running: SandboxedScript | undefined
  const enter = (script: SandboxedScript): void => {
    if (!machine.isRunning(runtime)) throw new Error('A later run has taken the sandbox')
    running = script
  }
  runtime.setInterruptHandler(() => running?.chargeSteps())

  function watch<Result>(work: () => Result, seconds: number): Result {
    onBusy?.(seconds)
    try {
      return withinTimeLimit(work)
    } catch (error) {
      if (isSchedulerFault(error)) throw error
      machine.brokenCalls++
      const cause = causeOf(error, machine)
      throw cause && running ? running.fault(cause) : error
    } finally {
      onBusy?.(null)
    }
  }

  // All are made before any code runs, which could leave the later ones no memory.
  const scripts = scenario.flows.map((flow) =>
    runsCode(flow) ? new SandboxedScript(machine, runtime, scenario, flow as SctpFlow, enter) : null,
  )
  for (const script of scripts) if (script) watch(() => script.load(), 0)
  const answers = scripts.map((script) => script && new Answers(script))
  return {
    watch,
    scriptedScheduler: (state) => (answers[state.flowIndex] as Answers).createScheduler(state),
    schedulerOutput: () => scripts.map((script) => script?.output.copy() ?? null),
    seenAtPick(flowIndex, tsn, replay) {
      const own = answers[flowIndex]
      if (!own) return undefined
      let seen: SchedulerView | undefined
      own.onPick = (state) => {
        if (state.outstanding.lowestUnsentTsn === tsn) seen = viewOf(state)
      }
      replay()
      own.onPick = null
      return seen
    },
  }
}
