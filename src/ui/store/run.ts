import { create } from 'zustand'
import type { FaultReport } from '../../run/scheduler-fault.ts'
import type { Run } from '../../run/types.ts'
import { runnablePart } from '../../scenario/completeness.ts'
import type { Scenario } from '../../scenario/types.ts'
import { RunSession } from '../../worker/run-session.ts'
import { costOf, isHeavy, isLarge, type ReasonToAsk, reasonToAsk } from './cost.ts'
import { useDocument, type ViewName } from './document.ts'
import { notify } from './notices.ts'
import { isLoadFailure } from './reload.ts'
import { markUnfinished, wasLeftUnfinished } from './unfinished.ts'

interface RunState {
  /** Of the scenario on the page, or of the one before until that is ready. */
  run: Run | null
  /** The scenario that was last sent to the worker, or held back. */
  requested: Scenario | null
  /** Why the scenario is not being simulated. */
  held: ReasonToAsk | 'stopped' | null
  /** Why it was stopped, if it outgrew the page's memory, and how much of it is known to fit. */
  overBudget: { reason: string; fittingSeconds: number } | null
  /** Why a scheduler's code ended the requested run. `run` is then the last that went well, if there is one. */
  fault: { message: string; report?: FaultReport } | null
  /** The work, by its id, whose enormous runs the user has agreed to wait for. */
  agreedWorkId: string | null
  /** The Compare view puts its own runs under the playhead while it is open. */
  compared: { run: Run; flowIndex: number }[] | null
}

export const useRun = create<RunState>(() => ({
  run: null,
  requested: null,
  held: null,
  overBudget: null,
  fault: null,
  agreedWorkId: null,
  compared: null,
}))

export function reportWorkerFailure(reason: string, retrying: boolean): void {
  // That has a notice of its own, which offers a reload.
  if (isLoadFailure(reason)) return
  const outcome = retrying ? 'It has been restarted.' : 'It cannot finish this scenario.'
  notify('error', `The simulator crashed (${reason}). ${outcome} Your work is safe.`)
}

/** Of the latest request, if that is heavy. */
let heavy: { scenario: Scenario; isLarge: boolean; unmark: () => void } | undefined

useRun.subscribe(({ run }) => {
  if (!heavy || run?.scenario !== heavy.scenario || run.simulatedSeconds < run.scenario.durationSeconds)
    return
  heavy.unmark()
  if (!heavy.isLarge) heavy = undefined
})

/** Whether the run takes memory that another view may need. */
function holdsMuch(run: Run | null): boolean {
  return heavy !== undefined || run?.overview !== run?.detail?.series
}

/** A fault stays on show until this has a run, so that it does not blink while code is typed. */
let lastAskedFor: Scenario | undefined

export const watchSession = new RunSession({
  onRun: (run) => useRun.setState({ run, ...(run.scenario === lastAskedFor && { fault: null }) }),
  onFault({ message, report }) {
    heavy?.unmark()
    heavy = undefined
    useRun.setState(({ run }) => ({ fault: { message, report }, held: run ? null : 'stopped' }))
  },
  onOverBudget(reason) {
    const { run, requested } = useRun.getState()
    const fittingSeconds = run && requested && runsAlike(run.scenario, requested) ? run.simulatedSeconds : 0
    // Without the worker, only the stretch on show could be played.
    useRun.setState({ held: 'stopped', overBudget: { reason, fittingSeconds }, run: null, fault: null })
  },
  onFailure(reason, retrying) {
    reportWorkerFailure(reason, retrying)
    if (!retrying) useRun.setState({ held: 'stopped' })
  },
})

watchSession.keepsLastGood = true

/** Moving a node or writing a note changes no packet, and must not start a long run again. */
export function runsAlike(a: Scenario, b: Scenario): boolean {
  const nodesOf = ({ nodes }: Scenario): string => JSON.stringify(nodes, ['id', 'kind', 'label'])
  const keys = ['links', 'flows', 'events', 'durationSeconds', 'seed'] as const
  return keys.every((key) => a[key] === b[key]) && nodesOf(a) === nodesOf(b)
}

export const showsRun = (view: ViewName): boolean => view === 'watch' || view === 'lessons'

/**
 * Asks the worker for the document's run, if a view shows it and it has not been asked for already. The run before
 * it stays on show meanwhile, unless `isUnrelated`: its figures would be taken for those of what was just opened.
 */
export function requestRun(isUnrelated = false): void {
  const { scenario, view, workId } = useDocument.getState()
  const { run, requested, agreedWorkId } = useRun.getState()
  const isWatched = showsRun(view)
  if (isWatched ? requested && runsAlike(requested, scenario) : !holdsMuch(run)) return
  heavy?.unmark()
  heavy = undefined
  if (!isWatched) {
    watchSession.stop()
    return useRun.setState({ requested: null, run: null, fault: null })
  }
  const runnable = runnablePart(scenario)
  const cost = costOf([runnable])
  const held = agreedWorkId === workId ? null : reasonToAsk(cost, wasLeftUnfinished('watch', scenario))
  useRun.setState({
    requested: scenario,
    held,
    overBudget: null,
    ...((held || isUnrelated) && { run: null, fault: null }),
  })
  if (held) return watchSession.stop()
  if (isUnrelated) watchSession.forgetShown()
  if (isHeavy(cost))
    heavy = { scenario: runnable, isLarge: isLarge(cost), unmark: markUnfinished('watch', scenario) }
  watchSession.request((lastAskedFor = runnable))
}

export function startHeldRun(): void {
  useRun.setState({ requested: null, agreedWorkId: useDocument.getState().workId })
  requestRun()
}

export function stopRun(): void {
  watchSession.stop()
  useRun.setState({ held: 'stopped', agreedWorkId: null })
}

export function playCompared(compared: RunState['compared']): void {
  useRun.setState({ compared })
}
