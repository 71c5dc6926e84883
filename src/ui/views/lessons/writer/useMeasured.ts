import { sum } from 'd3'
import { useMemo } from 'react'
import type { Measured } from '../../../../experiments/measures.ts'
import type { Challenge } from '../../../../lessons/challenge.ts'
import type { Scenario } from '../../../../scenario/types.ts'
import { ENORMOUS_PACKETS } from '../../../store/cost.ts'
import { estimatePackets } from '../../../store/engine.ts'
import { type Ask, useStudy } from '../../../store/useStudy.ts'

/**
 * The measures of an attempt that need not be on the page, on each of the challenge's networks. There are none while
 * they run, or if they are enormous.
 */
export function useMeasured(
  { scenario, flow, mayChange, alsoOn }: Challenge,
  attempt: Scenario | undefined,
): Measured[] | undefined {
  // By value, as each keystroke in the writer gives a new copy of the challenge.
  const key = JSON.stringify([{ scenario, flow, mayChange, alsoOn, goals: [] }, attempt])
  const { result, isBusy } = useStudy(
    useMemo((): Ask<Measured[]> | undefined => {
      const [rules, own] = JSON.parse(key) as [Challenge, Scenario | null]
      if (!own || sum([own, ...(rules.alsoOn ?? [])], estimatePackets) > ENORMOUS_PACKETS) return undefined
      return async (api) => (await api.markAttempt(rules, own)).runs
    }, [key]),
  )
  return isBusy ? undefined : result
}
