import type { Remote } from 'comlink'
import { Cancelled, type Supervised } from './supervised.ts'

/** Numbered pieces of work, whose results do not depend on the worker that does them. */
export interface Work<Api, Result> {
  range: [from: number, to: number]
  ask(api: Remote<Api>, from: number, to: number): Promise<Result[]>
  onResults(results: Result[], from: number): void
  onFailure(index: number, error: Error): void
}

/** A batch is sized to last about this long: few messages, and steady progress. */
const BATCH_MS = 60
const LARGEST_BATCH = 200

/** Resolves when all results have been handed over, in no fixed order. Throws `Cancelled` if a worker is stopped. */
export async function runInBatches<Api, Result>(
  workers: Supervised<Api>[],
  work: Work<Api, Result>,
): Promise<void> {
  const [first, end] = work.range
  let next = first
  const attempt = async (worker: Supervised<Api>, from: number, to: number): Promise<void> => {
    let results: Result[]
    try {
      results = await worker.call((api) => work.ask(api, from, to))
    } catch (error) {
      if (error instanceof Cancelled) throw error
      if (to - from === 1) return work.onFailure(from, error as Error)
      // One at a time, so that only the piece at fault is lost.
      for (let index = from; index < to; index++) await attempt(worker, index, index + 1)
      return
    }
    work.onResults(results, from)
  }
  const keepBusy = async (worker: Supervised<Api>): Promise<void> => {
    for (let size = 1; next < end;) {
      const [from, startMs] = [next, performance.now()]
      const to = (next = Math.min(end, from + size))
      await attempt(worker, from, to)
      const fitting = Math.floor((size * BATCH_MS) / (performance.now() - startMs))
      size = Math.max(1, Math.min(fitting, 2 * size, LARGEST_BATCH))
    }
  }
  await Promise.all(workers.map(keepBusy))
}
