import { sum } from 'd3'
import { useEffect, useMemo, useRef, useState } from 'react'
import { transferablesOf } from '../../run/transferables.ts'
import type { Run } from '../../run/types.ts'
import type { Scenario } from '../../scenario/types.ts'
import { RunSession } from '../../worker/run-session.ts'
import { Cache } from './cache.ts'
import { onPlayheadMove, usePlayback } from './playback.ts'
import { reportWorkerFailure } from './run.ts'

/** A run, or why it was given up. */
export interface Outcome {
  run?: Run
  overBudget?: string
  /** What went wrong in its scheduler's code. */
  fault?: string
}

/** The runs that were on show when their views were left, by their scenarios as JSON. */
const left = new Cache<Run>(8)
const LARGEST_KEPT_BYTES = 6e6

/** A long run is not kept, as it needs its worker for every stretch, nor is a large one. */
function keep({ run }: Outcome): void {
  if (!run || run.simulatedSeconds < run.scenario.durationSeconds || run.detail.series !== run.overview)
    return
  if (sum(transferablesOf(run.detail), (buffer) => buffer.byteLength) <= LARGEST_KEPT_BYTES)
    left.set(JSON.stringify(run.scenario), run)
}

/**
 * One for each scenario, each from a worker of its own, with one of `sharers` parts of the page's memory. Memoise
 * the list. An outcome may lag behind its scenario.
 */
export function useOutcomes(scenarios: (Scenario | undefined)[], sharers: number): Outcome[] {
  const sessions = useRef<RunSession[]>([])
  const latest = useRef<Outcome[]>([])
  const [outcomes, setOutcomes] = useState<Record<number, Outcome>>({})
  useEffect(() => {
    for (const spare of sessions.current.splice(scenarios.length)) spare.stop()
    scenarios.forEach((scenario, index) => {
      const take = (outcome: Outcome): void => {
        latest.current[index] = outcome
        setOutcomes((before) => ({ ...before, [index]: outcome }))
      }
      const session = (sessions.current[index] ??= new RunSession({
        onRun: (run) => take({ run }),
        onOverBudget: (overBudget) => take({ overBudget }),
        onFault: ({ message }) => take({ fault: message }),
        onFailure: reportWorkerFailure,
      }))
      session.follow(usePlayback.getState().seconds)
      const kept = scenario && left.get(JSON.stringify(scenario))
      if (scenario && !kept) session.request(scenario, sharers)
      else session.stop()
      if (kept) take({ run: { ...kept, scenario } })
    })
  }, [scenarios, sharers])
  useEffect(() => {
    const [all, shown] = [sessions.current, latest.current]
    const unsubscribe = onPlayheadMove((seconds) => all.forEach((session) => session.follow(seconds)))
    return () => {
      unsubscribe()
      shown.forEach(keep)
      for (const session of all.splice(0)) session.stop()
    }
  }, [])
  return useMemo(
    () => scenarios.map((scenario, index) => (scenario && outcomes[index]) ?? {}),
    [scenarios, outcomes],
  )
}

/** As `useOutcomes`, for scenarios that are known to be small, and whose rows are all needed. */
export function useRuns(scenarios: (Scenario | undefined)[]): (Run | undefined)[] {
  const outcomes = useOutcomes(scenarios, 1)
  return useMemo(() => outcomes.map(({ run }) => run), [outcomes])
}
