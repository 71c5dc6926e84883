import { useMemo } from 'react'
import type { Measured } from '../../../../experiments/measures.ts'
import type { Challenge } from '../../../../lessons/challenge.ts'
import type { Scenario } from '../../../../scenario/types.ts'
import { estimatePackets } from '../../../store/engine.ts'
import { ENORMOUS_PACKETS } from '../../../store/cost.ts'
import { type Ask, useStudy } from '../../../store/useStudy.ts'

/** The measures of a scenario that need not be on the page. There are none while it runs, or if it is enormous. */
export function useMeasured(scenario: Scenario | undefined, flow: Challenge['flow']): Measured | undefined {
  const { result, isBusy } = useStudy(
    useMemo((): Ask<Measured | undefined> | undefined => {
      if (!scenario || estimatePackets(scenario) > ENORMOUS_PACKETS) return undefined
      const anything = { scenario, flow, text: '', hint: '', goals: [], mayChange: [] }
      return async (api) => (await api.markAttempt(anything, scenario)).measured
    }, [scenario, flow]),
  )
  return isBusy ? undefined : result
}
