import { useEffect, useMemo, useState } from 'react'
import type { RankingPlan } from '../../../experiments/ranking/plan.ts'
import { NO_PROGRESS, RankingPool, type RankingProgress } from '../../../worker/ranking-pool.ts'
import { spawnStudyWorker } from '../../../worker/web-thread.ts'

const MOST_WORKERS = 8

/** The last whole ranking stays, so that a look at one of its rows does not cost it. */
let kept: { key: string; progress: RankingProgress } | undefined

/** Runs a plan for as long as it is wanted, and gives what is in so far. Memoise the plan. */
export function useRanking(
  plan: RankingPlan,
  { isWanted, isLight }: { isWanted: boolean; isLight: boolean },
): RankingProgress {
  const key = useMemo(() => JSON.stringify(plan), [plan])
  const [latest, setLatest] = useState(kept)
  useEffect(() => {
    if (!isWanted || kept?.key === key) return
    const cores = Math.min(navigator.hardwareConcurrency || 2, MOST_WORKERS)
    // Each worker compiles the engine anew, on a thread of its own, and that is most of a light ranking's work.
    const pool = new RankingPool(spawnStudyWorker, isLight ? Math.ceil(cores / 2) : cores)
    void pool.run(plan, (progress) => {
      if (progress.done === plan.candidates.length && progress.failures.length === 0) kept = { key, progress }
      setLatest({ key, progress })
    })
    return () => pool.stop()
  }, [plan, key, isWanted, isLight])
  return [kept, latest].find((each) => each?.key === key)?.progress ?? NO_PROGRESS
}
