import { countRuns, type SweepPlan, type SweepResult, type sweepRuns } from '../experiments/sweep/plan.ts'
import { Cancelled, type Spawn, Supervised } from './supervised.ts'

export interface SweepService {
  sweepRuns: typeof sweepRuns
}

/** A batch is sized to last about this long: few messages, and steady progress. */
const BATCH_MS = 60
const LARGEST_BATCH = 200

/** Spreads a sweep's runs over workers. Each result depends on its index alone. */
export class SweepPool<Api extends SweepService> {
  private readonly workers: Supervised<SweepService>[]

  constructor(spawn: Spawn<Api>, size: number) {
    this.workers = Array.from({ length: size }, () => new Supervised(spawn as unknown as Spawn<SweepService>))
  }

  /** Resolves when all results have been handed over, in no fixed order, or when the pool is stopped. */
  async run(
    plan: SweepPlan,
    onResults: (results: SweepResult[]) => void,
    [next, end] = [0, countRuns(plan)],
  ): Promise<void> {
    const attempt = async (worker: Supervised<SweepService>, from: number, to: number): Promise<void> => {
      let results: SweepResult[]
      try {
        results = await worker.call((api) => api.sweepRuns(plan, from, to))
      } catch (error) {
        if (error instanceof Cancelled) throw error
        if (to - from === 1)
          return onResults([{ index: from, error: `The worker crashed: ${(error as Error).message}` }])
        // One at a time, so that only the run at fault is lost.
        for (let index = from; index < to; index++) await attempt(worker, index, index + 1)
        return
      }
      onResults(results)
    }
    const keepBusy = async (worker: Supervised<SweepService>): Promise<void> => {
      for (let size = 1; next < end;) {
        const [from, startMs] = [next, performance.now()]
        const to = (next = Math.min(end, from + size))
        await attempt(worker, from, to)
        const fitting = Math.floor((size * BATCH_MS) / (performance.now() - startMs))
        size = Math.max(1, Math.min(fitting, 2 * size, LARGEST_BATCH))
      }
    }
    try {
      await Promise.all(this.workers.map(keepBusy))
    } catch (error) {
      if (!(error instanceof Cancelled)) throw error
    } finally {
      this.stop()
    }
  }

  stop(): void {
    for (const worker of this.workers) worker.stop()
  }
}
