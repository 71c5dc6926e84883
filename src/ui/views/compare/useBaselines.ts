import { useMemo } from 'react'
import type { Baseline } from '../../../experiments/baselines.ts'
import type { Subject } from '../../../experiments/variants.ts'
import { Cache } from '../../store/cache.ts'
import { type Ask, useStudy } from '../../store/useStudy.ts'

type Baselines = Record<'best' | 'sum', Baseline>

const kept = new Cache<Baselines>(8)

/** What the paths give alone. It may lag behind the scenario. */
export function useBaselines({ scenario, flowIndex }: Subject, isWanted: boolean): Baselines | undefined {
  const { known, ask } = useMemo((): { known?: Baselines; ask?: Ask<Baselines> } => {
    if (!isWanted) return {}
    const key = JSON.stringify([scenario, flowIndex])
    if (kept.has(key)) return { known: kept.get(key) }
    return {
      async ask(api) {
        const baselines = await api.baselinesOf(scenario, flowIndex)
        kept.set(key, baselines)
        return baselines
      },
    }
  }, [isWanted, scenario, flowIndex])
  const { result } = useStudy(ask)
  return known ?? result
}
