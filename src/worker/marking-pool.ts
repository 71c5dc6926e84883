import { isOverBudget } from '../experiments/memory-budget.ts'
import type { Challenge } from '../lessons/challenge.ts'
import { failed, type Mark } from '../lessons/marking/results.ts'
import type { markHandIns } from '../lessons/marking/mark.ts'
import { runInBatches } from './batches.ts'
import { Cancelled, type Spawn, Supervised } from './supervised.ts'

export interface MarkingService {
  markHandIns: typeof markHandIns
}

/** Spreads a class's hand-ins over workers. One that brings its worker down fails alone. */
export class MarkingPool<Api extends MarkingService> {
  private readonly workers: Supervised<MarkingService>[]

  constructor(spawn: Spawn<Api>, size: number) {
    this.workers = Array.from(
      { length: size },
      () => new Supervised(spawn as unknown as Spawn<MarkingService>),
    )
  }

  /** Resolves with a mark for each answer, or with those that are in when the pool is stopped. */
  async run(
    challenge: Challenge,
    answers: string[],
    onProgress: (marks: (Mark | undefined)[]) => void,
  ): Promise<(Mark | undefined)[]> {
    let marks = answers.map((): Mark | undefined => undefined)
    const add = (arrived: Mark[], from: number): void =>
      onProgress((marks = marks.toSpliced(from, arrived.length, ...arrived)))
    try {
      await runInBatches(this.workers, {
        range: [0, answers.length],
        ask: (api, from, to) => api.markHandIns(challenge, answers.slice(from, to)),
        onResults: add,
        onFailure: (index, error) =>
          add([failed((isOverBudget(error) ? '' : 'The simulator crashed on it: ') + error.message)], index),
      })
    } catch (error) {
      if (!(error instanceof Cancelled)) throw error
    } finally {
      this.stop()
    }
    return marks
  }

  stop(): void {
    for (const worker of this.workers) worker.stop()
  }
}
