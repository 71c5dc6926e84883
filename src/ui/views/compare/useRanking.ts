import { useEffect, useMemo, useState } from 'react'
import type { RankingPlan } from '../../../experiments/ranking/plan.ts'
import { NO_PROGRESS, RankingPool, type RankingProgress } from '../../../worker/ranking-pool.ts'
import { spawnStudyWorker } from '../../../worker/web-thread.ts'
import { Cache } from '../../store/cache.ts'
import { costOf, workersFor } from '../../store/cost.ts'

/** Whole rankings stay, so that a look at a row or another network does not cost them. */
const kept = new Cache<RankingProgress>(8)

/** Runs a plan for as long as it is wanted, and gives what is in so far. Memoise the plan. */
export function useRanking(
  plan: RankingPlan,
  { isWanted, isLight }: { isWanted: boolean; isLight: boolean },
): RankingProgress {
  const key = useMemo(() => JSON.stringify(plan), [plan])
  const [latest, setLatest] = useState<{ key: string; progress: RankingProgress }>()
  useEffect(() => {
    if (!isWanted || kept.has(key)) return
    const cores = workersFor(costOf([plan.scenario]).bytes)
    // Each worker compiles the engine anew, on a thread of its own, and that is most of a light ranking's work.
    const pool = new RankingPool(spawnStudyWorker, isLight ? Math.ceil(cores / 2) : cores)
    void pool.run(plan, (progress) => {
      if (progress.done === plan.candidates.length && progress.failures.length === 0) kept.set(key, progress)
      setLatest({ key, progress })
    })
    return () => pool.stop()
  }, [plan, key, isWanted, isLight])
  return kept.get(key) ?? (latest?.key === key ? latest.progress : NO_PROGRESS)
}
