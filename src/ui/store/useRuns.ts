import { useEffect, useMemo, useRef, useState } from 'react'
import type { Run } from '../../run/types.ts'
import type { Scenario } from '../../scenario/types.ts'
import { RunSession } from '../../worker/run-session.ts'
import { onPlayheadMove, usePlayback } from './playback.ts'
import { reportWorkerFailure } from './run.ts'

/** A run for each scenario, each from a worker of its own. Memoise the list. A run may lag behind its scenario. */
export function useRuns(scenarios: (Scenario | undefined)[]): (Run | undefined)[] {
  const sessions = useRef<RunSession[]>([])
  const [runs, setRuns] = useState<Record<number, Run>>({})
  useEffect(() => {
    for (const spare of sessions.current.splice(scenarios.length)) spare.stop()
    scenarios.forEach((scenario, index) => {
      const session = (sessions.current[index] ??= new RunSession({
        onRun: (run) => setRuns((before) => ({ ...before, [index]: run })),
        onFailure: reportWorkerFailure,
      }))
      session.follow(usePlayback.getState().seconds)
      if (scenario) session.request(scenario)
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
  return useMemo(() => scenarios.map((scenario, index) => scenario && runs[index]), [scenarios, runs])
}
