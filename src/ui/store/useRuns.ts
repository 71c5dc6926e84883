import { useEffect, useMemo, useRef, useState } from 'react'
import type { Run } from '../../run/types.ts'
import type { Scenario } from '../../scenario/types.ts'
import { RunSession } from '../../worker/run-session.ts'
import { onPlayheadMove, usePlayback } from './playback.ts'
import { reportWorkerFailure } from './run.ts'

/** A run, or why it was given up for its size. */
export interface Outcome {
  run?: Run
  overBudget?: string
}

/** One for each scenario, each from a worker of its own. Memoise the list. An outcome may lag behind its scenario. */
export function useOutcomes(scenarios: (Scenario | undefined)[]): Outcome[] {
  const sessions = useRef<RunSession[]>([])
  const [outcomes, setOutcomes] = useState<Record<number, Outcome>>({})
  useEffect(() => {
    for (const spare of sessions.current.splice(scenarios.length)) spare.stop()
    scenarios.forEach((scenario, index) => {
      const take = (outcome: Outcome): void => setOutcomes((before) => ({ ...before, [index]: outcome }))
      const session = (sessions.current[index] ??= new RunSession({
        onRun: (run) => take({ run }),
        onOverBudget: (overBudget) => take({ overBudget }),
        onFailure: reportWorkerFailure,
      }))
      session.follow(usePlayback.getState().seconds)
      if (scenario) session.request(scenario, scenarios.length)
      else session.stop()
    })
  }, [scenarios])
  useEffect(() => {
    const all = sessions.current
    const unsubscribe = onPlayheadMove((seconds) => all.forEach((session) => session.follow(seconds)))
    return () => {
      unsubscribe()
      for (const session of all.splice(0)) session.stop()
    }
  }, [])
  return useMemo(
    () => scenarios.map((scenario, index) => (scenario && outcomes[index]) ?? {}),
    [scenarios, outcomes],
  )
}

/** As `useOutcomes`, for scenarios that are known to be small. */
export function useRuns(scenarios: (Scenario | undefined)[]): (Run | undefined)[] {
  const outcomes = useOutcomes(scenarios)
  return useMemo(() => outcomes.map(({ run }) => run), [outcomes])
}
