import { create } from 'zustand'
import type { Run } from '../../run/types.ts'
import { estimatePackets } from '../../engine/simulation/workload.ts'
import { runnablePart } from '../../scenario/completeness.ts'
import type { Scenario, SctpFlow } from '../../scenario/types.ts'
import { RunSession } from '../../worker/run-session.ts'
import { useDocument } from './document.ts'
import { followedFlowIndex, useFocus } from './focus.ts'
import { notify } from './notices.ts'
import { usePlayback } from './playback.ts'
import { useScenario } from './scenario.ts'
import { useViews } from './views.ts'

/** More packet hops than this take over half a minute, so the page asks first. */
export const ENORMOUS_PACKETS = 50_000_000

interface RunState {
  /** Of the scenario on the page, or of the one before until that is ready. */
  run: Run | null
  /** Why the scenario is not being simulated. */
  held: 'enormous' | 'stopped' | null
}

export const useRun = create<RunState>(() => ({ run: null, held: null }))

/** A run and the SCTP flow in it that a panel shows. */
export interface Followed {
  run: Run
  flowIndex: number
}

export function flowOf({ run, flowIndex }: Followed): SctpFlow {
  return run.scenario.flows[flowIndex] as SctpFlow
}

export function currentlyFollowed(): Followed | undefined {
  const { run } = useRun.getState()
  return run ? { run, flowIndex: followedFlowIndex(run.scenario, useFocus.getState().flowId) } : undefined
}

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

let requested: Scenario | undefined
let agreedToWait = false

/** Moving a node or writing a note changes no packet, and must not start a long run again. */
export function runsAlike(a: Scenario, b: Scenario): boolean {
  const nodesOf = ({ nodes }: Scenario): string => JSON.stringify(nodes, ['id', 'kind', 'label'])
  const keys = ['links', 'flows', 'events', 'durationSeconds', 'seed'] as const
  return keys.every((key) => a[key] === b[key]) && nodesOf(a) === nodesOf(b)
}

function update(): void {
  const { scenario } = useScenario.getState()
  const isWatched = ['watch', 'lessons'].includes(useViews.getState().view)
  if (!isWatched || (requested && runsAlike(requested, scenario))) return
  requested = scenario
  const runnable = runnablePart(scenario)
  if (!agreedToWait && estimatePackets(runnable) > ENORMOUS_PACKETS) {
    watchSession.stop()
    return useRun.setState({ run: null, held: 'enormous' })
  }
  if (useRun.getState().held) useRun.setState({ held: null })
  watchSession.request(runnable)
}

export function startHeldRun(): void {
  agreedToWait = true
  requested = undefined
  update()
}

export function stopRun(): void {
  agreedToWait = false
  watchSession.stop()
  useRun.setState({ held: 'stopped' })
}

export function keepRunCurrent(): void {
  watchSession.warmUpWhenIdle()
  watchSession.follow(usePlayback.getState().seconds)
  update()
  useDocument.subscribe(() => (agreedToWait = false))
  useScenario.subscribe(update)
  useViews.subscribe(update)
  usePlayback.subscribe(({ seconds }) => watchSession.follow(seconds))
}
