import type { Runner } from '../experiments/claims/lab.ts'
import type { runTrials } from '../experiments/claims/trials.ts'
import { runInBatches } from './batches.ts'
import { type Spawn, Supervised } from './supervised.ts'

export interface TrialService {
  runTrials: typeof runTrials
}

/** Spreads the trials of published experiments over workers. */
export class TrialPool<Api extends TrialService> {
  private readonly workers: Supervised<TrialService>[]

  constructor(spawn: Spawn<Api>, size: number) {
    this.workers = Array.from({ length: size }, () => new Supervised(spawn as unknown as Spawn<TrialService>))
  }

  /** A verdict needs every trial, so one that fails ends the experiment. Throws `Cancelled` once stopped. */
  readonly run: Runner = (trials, onResult) =>
    runInBatches(this.workers, {
      range: [0, trials.length],
      ask: (api, from, to) => api.runTrials(trials.slice(from, to)),
      onResults: (results, from) => results.forEach((result, at) => onResult(from + at, result)),
      onFailure: (_, error) => {
        throw error
      },
    })

  stop(): void {
    for (const worker of this.workers) worker.stop()
  }
}
