import { useEffect, useMemo } from 'react'
import { measure, type Measured } from '../../../experiments/measures.ts'
import { type Challenge, isSolved, measuredFlow } from '../../../lessons/challenge.ts'
import { forbiddenChanges } from '../../../lessons/forbidden.ts'
import type { Scenario } from '../../../scenario/types.ts'
import { Cache } from '../../store/cache.ts'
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
  return { forbidden, measured, isSolved: isSolved(challenge, forbidden, measured) }
}

const MOST_NAMED = 6

/** "seed, duration", cut short where a whole other network would give dozens. */
export function listChanges(changes: string[]): string {
  const more = changes.length - MOST_NAMED
  return more > 1 ? `${changes.slice(0, MOST_NAMED).join(', ')} and ${more} more` : changes.join(', ')
}

/** A lesson's steps put their own scenarios on the page, so the attempts wait here for as long as the tab lasts. */
const attempts = new Cache<Scenario>(50)

/** By its rules, as every lesson of a user's own has the same id. */
const keyOf = ({ scenario, goals, mayChange }: Challenge): string =>
  JSON.stringify([scenario, goals, mayChange])

export function keptAttempt(challenge: Challenge): Scenario | undefined {
  return attempts.get(keyOf(challenge))
}

/** Keeps the scenario on the page as the attempt at this challenge, if there is one. */
export function useKeepAttempt(challenge: Challenge | undefined): void {
  const scenario = useDocument((state) => challenge && state.scenario)
  useEffect(() => {
    if (challenge && scenario) attempts.set(keyOf(challenge), scenario)
  }, [challenge, scenario])
}
