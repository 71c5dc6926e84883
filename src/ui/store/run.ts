import { create } from 'zustand'
import type { Run } from '../../run/types.ts'
import { runnablePart } from '../../scenario/completeness.ts'
import type { Scenario } from '../../scenario/types.ts'
import { RunSession } from '../../worker/run-session.ts'
import { useDocument } from './document.ts'
import { estimatePackets } from './engine.ts'
import { notify } from './notices.ts'

/** More packet hops than this take over half a minute, so the page asks first. */
export const ENORMOUS_PACKETS = 50_000_000

interface RunState {
  /** Of the scenario on the page, or of the one before until that is ready. */
  run: Run | null
  /** The scenario that was last sent to the worker, or held back. */
  requested: Scenario | null
  /** Why the scenario is not being simulated. */
  held: 'enormous' | 'stopped' | null
  /** The work, by its id, whose enormous runs the user has agreed to wait for. */
  agreedWorkId: string | null
  /** The Compare view puts its own runs under the playhead while it is open. */
  compared: { run: Run; flowIndex: number }[] | null
}

export const useRun = create<RunState>(() => ({
  run: null,
  requested: null,
  held: null,
  agreedWorkId: null,
  compared: null,
}))

export function reportWorkerFailure(reason: string, retrying: boolean): void {
  const outcome = retrying ? 'It has been restarted.' : 'It cannot finish this scenario.'
  notify('error', `The simulator crashed (${reason}). ${outcome} Your work is safe.`)
}

export const watchSession = new RunSession({
  onRun: (run) => useRun.setState({ run }),
  onFailure(reason, retrying) {
    reportWorkerFailure(reason, retrying)
    if (!retrying) useRun.setState({ held: 'stopped' })
  },
})

/** Moving a node or writing a note changes no packet, and must not start a long run again. */
export function runsAlike(a: Scenario, b: Scenario): boolean {
  const nodesOf = ({ nodes }: Scenario): string => JSON.stringify(nodes, ['id', 'kind', 'label'])
  const keys = ['links', 'flows', 'events', 'durationSeconds', 'seed'] as const
  return keys.every((key) => a[key] === b[key]) && nodesOf(a) === nodesOf(b)
}

/** Asks the worker for the document's run, if a view shows it and it has not been asked for already. */
export function requestRun(): void {
  const { scenario, view, workId } = useDocument.getState()
  const { requested, agreedWorkId } = useRun.getState()
  const isWatched = view === 'watch' || view === 'lessons'
  if (!isWatched || (requested && runsAlike(requested, scenario))) return
  const runnable = runnablePart(scenario)
  if (agreedWorkId !== workId && estimatePackets(runnable) > ENORMOUS_PACKETS) {
    watchSession.stop()
    useRun.setState({ requested: scenario, run: null, held: 'enormous' })
  } else {
    useRun.setState({ requested: scenario, held: null })
    watchSession.request(runnable)
  }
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
