import { useCallback, useEffect, useMemo } from 'react'
import { measure, type Measured } from '../../../experiments/measures.ts'
import { type Challenge, measuredFlow } from '../../../lessons/challenge.ts'
import { judge, networksOf, type Verdict } from '../../../lessons/judge.ts'
import { ScenarioError, tried } from '../../../scenario/error.ts'
import type { Scenario } from '../../../scenario/types.ts'
import { Cache } from '../../store/cache.ts'
import { useDocument } from '../../store/document.ts'
import { runsAlike, useRun } from '../../store/run.ts'
import { type Ask, type Study, useStudy } from '../../store/useStudy.ts'

export interface Attempt extends Verdict {
  /** Of the network on the page. Absent until its run is there to its end. */
  measured?: Measured
  /** The same for that network and then each further one. */
  measuredOnAll: (Measured | undefined)[]
  /** Why a further network could not be run. */
  fault?: string
}

/** Runs scenarios in a worker, and measures the flow that the challenge is about. Memoise the list. */
export function useMeasuredRuns(challenge: Challenge, scenarios: Scenario[]): Study<Measured[]> {
  const flowId = challenge.scenario.flows[measuredFlow(challenge)]?.id
  const ask = useCallback<Ask<Measured[]>>((api) => api.measureRuns(scenarios, flowId), [scenarios, flowId])
  const study = useStudy(scenarios.length > 0 ? ask : undefined)
  // While it is busy, its result is of earlier scenarios.
  return study.isBusy ? { isBusy: true } : study
}

/** The scenario on the page, as an attempt at a challenge. */
export function useAttempt(challenge: Challenge): Attempt {
  const scenario = useDocument((state) => state.scenario)
  const summary = useRun(({ run }) =>
    run && runsAlike(run.scenario, scenario) && run.simulatedSeconds >= scenario.durationSeconds
      ? run.summary
      : undefined,
  )
  const [further, misfit] = useMemo(() => {
    const all = tried(() => networksOf(challenge, scenario))
    return all instanceof ScenarioError ? [[], all.message] : [all.slice(1)]
  }, [challenge, scenario])
  const { result, error } = useMeasuredRuns(challenge, further)
  return useMemo(() => {
    const flowIndex = measuredFlow(challenge, scenario)
    const measured = summary && flowIndex >= 0 ? measure(summary, flowIndex) : undefined
    const measuredOnAll = [measured, ...(challenge.alsoOn ?? []).map((_, index) => result?.[index])]
    return { ...judge(challenge, scenario, measuredOnAll), measured, measuredOnAll, fault: misfit ?? error }
  }, [challenge, scenario, summary, result, error, misfit])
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
const keyOf = ({ scenario, goals, mayChange, alsoOn }: Challenge): string =>
  JSON.stringify([scenario, goals, mayChange, alsoOn])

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
