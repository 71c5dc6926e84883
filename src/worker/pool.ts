import { isOverBudget } from '../experiments/memory-budget.ts'
import { countRuns, type SweepPlan, type SweepResult, type sweepRuns } from '../experiments/sweep/plan.ts'
import { runInBatches } from './batches.ts'
import { Cancelled, type Spawn, Supervised } from './supervised.ts'

export interface SweepService {
  sweepRuns: typeof sweepRuns
}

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
    range: [from: number, to: number] = [0, countRuns(plan)],
  ): Promise<void> {
    try {
      await runInBatches(this.workers, {
        range,
        ask: (api, from, to) => api.sweepRuns(plan, from, to),
        onResults: (results) => onResults(results),
        onFailure: (index, error) =>
          onResults([{ index, error: (isOverBudget(error) ? '' : 'The worker crashed: ') + error.message }]),
      })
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
