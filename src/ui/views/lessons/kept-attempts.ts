import { useEffect } from 'react'
import type { Challenge } from '../../../lessons/challenge.ts'
import type { Scenario } from '../../../scenario/types.ts'
import { useDocument } from '../../store/document.ts'
import { Cache } from '../../store/cache.ts'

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
