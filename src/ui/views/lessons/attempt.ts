import { useEffect, useMemo } from 'react'
import { measure, type Measured } from '../../../experiments/measures.ts'
import { type Challenge, measuredFlow } from '../../../lessons/challenge.ts'
import { judge, networksOf, type Verdict } from '../../../lessons/judge.ts'
import type { Run } from '../../../run/types.ts'
import { ScenarioError, tried } from '../../../scenario/error.ts'
import type { Scenario } from '../../../scenario/types.ts'
import { Cache } from '../../store/cache.ts'
import { useDocument } from '../../store/document.ts'
import { runsAlike, useRun } from '../../store/run.ts'
import { useOutcomes } from '../../store/useRuns.ts'

export interface Attempt extends Verdict {
  /** Of the network on the page. Absent until its run is there to its end. */
  measured?: Measured
  /** The same for that network and then each further one. */
  measuredOnAll: (Measured | undefined)[]
  /** Why a further network could not be run. */
  fault?: string
}

function measuredIn(
  challenge: Challenge,
  scenario: Scenario,
  run: Run | null | undefined,
): Measured | undefined {
  const flowIndex = measuredFlow(challenge, scenario)
  const isWhole = run && runsAlike(run.scenario, scenario) && run.simulatedSeconds >= scenario.durationSeconds
  return isWhole && flowIndex >= 0 ? measure(run.summary, flowIndex) : undefined
}

/** The scenario on the page, as an attempt at a challenge. */
export function useAttempt(challenge: Challenge): Attempt {
  const scenario = useDocument((state) => state.scenario)
  const run = useRun((state) => state.run)
  const [further, misfit] = useMemo(() => {
    const all = tried(() => networksOf(challenge, scenario))
    return all instanceof ScenarioError ? [[], all.message] : [all.slice(1)]
  }, [challenge, scenario])
  const outcomes = useOutcomes(further, further.length + 1)
  return useMemo(() => {
    const measured = measuredIn(challenge, scenario, run)
    const measuredOnAll = [
      measured,
      ...further.map((each, index) => measuredIn(challenge, each, outcomes[index].run)),
    ]
    const fault = misfit ?? outcomes.find(({ overBudget }) => overBudget)?.overBudget
    return { ...judge(challenge, scenario, measuredOnAll), measured, measuredOnAll, fault }
  }, [challenge, scenario, run, further, outcomes, misfit])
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
