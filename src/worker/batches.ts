import type { Remote } from 'comlink'
import { isOverBudget, type MEMORY_SERVICE } from '../experiments/memory-budget.ts'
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

/** Pieces that outgrow a worker's share of the memory are tried again among this many times fewer workers. */
const FEWER_WORKERS = 4

type Range = [from: number, to: number]

/** Resolves when all results have been handed over, in no fixed order. Throws `Cancelled` if a worker is stopped. */
export async function runInBatches<Api, Result>(
  workers: Supervised<Api>[],
  work: Work<Api, Result>,
): Promise<void> {
  const [from, to] = work.range
  let [crew, waiting]: [Supervised<Api>[], Range[]] = [workers.slice(0, to - from), [[from, to]]]
  while (crew.length > 0) {
    waiting = await runAmong(crew, work, waiting)
    if (waiting.length === 0) return
    const kept = Math.min(waiting.length, Math.ceil(crew.length / FEWER_WORKERS))
    for (const spare of crew.slice(kept)) spare.stop()
    crew = crew.slice(0, kept)
  }
}

/** The share goes with each batch, as the worker may be new. */
async function askWithinShare<Api, Answer>(
  worker: Supervised<Api>,
  sharers: number,
  ask: (api: Remote<Api>) => Promise<Answer>,
): Promise<Answer> {
  const [, answer, isSpent] = await worker.call((api) => {
    const memory = api as unknown as Remote<typeof MEMORY_SERVICE>
    return Promise.all([memory.shareMemory(sharers), ask(api), memory.hasHadLargeRun()])
  })
  if (isSpent) worker.stop()
  return answer
}

/** Uses up `waiting`, and gives the pieces that need a larger share of the memory. */
async function runAmong<Api, Result>(
  crew: Supervised<Api>[],
  work: Work<Api, Result>,
  waiting: Range[],
): Promise<Range[]> {
  const tooLarge: Range[] = []
  const attempt = async (worker: Supervised<Api>, from: number, to: number): Promise<void> => {
    let results: Result[]
    try {
      results = await askWithinShare(worker, crew.length, (api) => work.ask(api, from, to))
    } catch (error) {
      if (error instanceof Cancelled) throw error
      if (isOverBudget(error)) worker.stop()
      // One at a time, so that only the piece at fault is lost.
      if (to - from > 1) for (let index = from; index < to; index++) await attempt(worker, index, index + 1)
      else if (isOverBudget(error) && crew.length > 1) tooLarge.push([from, to])
      else work.onFailure(from, error as Error)
      return
    }
    work.onResults(results, from)
  }
  const keepBusy = async (worker: Supervised<Api>): Promise<void> => {
    for (let size = 1; waiting.length > 0;) {
      const [[from, end], startMs] = [waiting[0], performance.now()]
      const to = (waiting[0][0] = Math.min(end, from + size))
      if (to === end) waiting.shift()
      await attempt(worker, from, to)
      const fitting = Math.floor((size * BATCH_MS) / (performance.now() - startMs))
      size = Math.max(1, Math.min(fitting, 2 * size, LARGEST_BATCH))
    }
  }
  await Promise.all(crew.map(keepBusy))
  return tooLarge
}
