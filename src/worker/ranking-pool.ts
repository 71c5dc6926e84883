import type { RankingPlan } from '../experiments/ranking/plan.ts'
import type { rankingRuns, Sample } from '../experiments/ranking/runs.ts'
import { runInBatches } from './batches.ts'
import { Cancelled, type Spawn, Supervised } from './supervised.ts'

export interface RankingService {
  rankingRuns: typeof rankingRuns
}

export interface RankingProgress {
  /** By the index of the candidate. */
  samples: (Sample[] | undefined)[]
  /** A sentence for each candidate that could not be run. */
  failures: string[]
  done: number
}

export const NO_PROGRESS: RankingProgress = { samples: [], failures: [], done: 0 }

/** Spreads the candidates of a ranking over workers. */
export class RankingPool<Api extends RankingService> {
  private readonly workers: Supervised<RankingService>[]

  constructor(spawn: Spawn<Api>, size: number) {
    this.workers = Array.from(
      { length: size },
      () => new Supervised(spawn as unknown as Spawn<RankingService>),
    )
  }

  /** Resolves when all are in, or with those that are when the pool is stopped. */
  async run(plan: RankingPlan, onProgress: (progress: RankingProgress) => void): Promise<RankingProgress> {
    let progress: RankingProgress = { ...NO_PROGRESS, samples: plan.candidates.map(() => undefined) }
    const advance = (count: number, changes: Partial<RankingProgress>): void =>
      onProgress((progress = { ...progress, ...changes, done: progress.done + count }))
    try {
      await runInBatches(this.workers, {
        range: [0, plan.candidates.length],
        ask: (api, from, to) => api.rankingRuns(plan, from, to),
        onResults: (results, from) =>
          advance(results.length, { samples: progress.samples.toSpliced(from, results.length, ...results) }),
        onFailure: (index, { message }) =>
          advance(1, {
            failures: [...progress.failures, `${plan.candidates[index].name} failed: ${message}`],
          }),
      })
    } catch (error) {
      if (!(error instanceof Cancelled)) throw error
    } finally {
      this.stop()
    }
    return progress
  }

  stop(): void {
    for (const worker of this.workers) worker.stop()
  }
}
