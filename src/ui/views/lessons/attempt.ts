import { useMemo } from 'react'
import { measure, type Measured } from '../../../experiments/measures.ts'
import { type Challenge, measuredFlow, meets } from '../../../lessons/challenge.ts'
import { forbiddenChanges } from '../../../lessons/forbidden.ts'
import { useDocument } from '../../store/document.ts'
import { runsAlike, useRun } from '../../store/run.ts'

export interface Attempt {
  forbidden: string[]
  /** Absent until the run is there to its end. */
  measured?: Measured
  isSolved: boolean
}

/** The scenario on the page, as an attempt at a challenge. */
export function useAttempt(challenge: Challenge): Attempt {
  const scenario = useDocument((state) => state.scenario)
  const summary = useRun(({ run }) =>
    run && runsAlike(run.scenario, scenario) && run.simulatedSeconds >= scenario.durationSeconds
      ? run.summary
      : undefined,
  )
  const forbidden = useMemo(() => forbiddenChanges(challenge, scenario), [challenge, scenario])
  const flowIndex = measuredFlow(challenge, scenario)
  const measured = summary && flowIndex >= 0 ? measure(summary, flowIndex) : undefined
  const meetsAll = measured !== undefined && challenge.goals.every((goal) => meets(goal, measured))
  return { forbidden, measured, isSolved: meetsAll && forbidden.length === 0 }
}

const MOST_NAMED = 6

/** "seed, duration", cut short where a whole other network would give dozens. */
export function listChanges(changes: string[]): string {
  const more = changes.length - MOST_NAMED
  return more > 1 ? `${changes.slice(0, MOST_NAMED).join(', ')} and ${more} more` : changes.join(', ')
}
