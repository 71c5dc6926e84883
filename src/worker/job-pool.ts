import { isOverBudget } from '../experiments/memory-budget.ts'
import type { Runner } from '../experiments/runner.ts'
import type { Jobs, runJobs } from './jobs.ts'
import { Cancelled, type Spawn, Supervised, WorkerCrash } from './supervised.ts'

export type JobService = { runJobs: typeof runJobs }

type Worker = Supervised<JobService>
type Range = [from: number, to: number]
type SharedOf<Job> = Job extends (...args: [...infer Shared, never]) => unknown ? Shared : never
type RunnerOf<Job> = Job extends (...args: infer Args) => infer Result
  ? Runner<Args extends [...unknown[], infer Input] ? Input : never, Awaited<Result>>
  : never

/** The jobs sent in one message are meant to last about this long: few messages, and steady progress. */
const MESSAGE_MS = 60
const MOST_JOBS_PER_MESSAGE = 200

/** Jobs that outgrow a worker's share of the memory are tried again among this many times fewer workers. */
const FEWER_WORKERS = 4

export interface Progress {
  done: number
  /** It grows if results lead to further jobs. */
  total: number
  elapsedMs: number
}

/** If the rest goes at the pace so far; undefined until there is a pace. */
export function secondsLeft({ done, total, elapsedMs }: Progress): number | undefined {
  return done > 0 ? Math.ceil((elapsedMs * (total - done)) / done / 1000) : undefined
}

/** Spreads jobs over workers, one batch after another. A job that brings its worker down fails alone. */
export class Pool {
  private readonly workers: Worker[]
  private readonly startMs = performance.now()
  private done = 0
  private total = 0
  private isStopped = false

  constructor(
    spawn: Spawn<JobService>,
    size: number,
    private readonly onProgress?: (progress: Progress) => void,
  ) {
    this.workers = Array.from({ length: size }, () => new Supervised(spawn))
  }

  /** Takes all but the last of the job's arguments. The runner throws `Cancelled` once the pool is stopped. */
  runner<Name extends keyof Jobs>(name: Name, ...shared: SharedOf<Jobs[Name]>): RunnerOf<Jobs[Name]> {
    const runner: Runner<unknown, unknown> = async (inputs, onResult, onFailure) => {
      this.advance(0, inputs.length)
      let workers = this.workers.slice(0, inputs.length)
      let waiting: Range[] = [[0, inputs.length]]
      let tooLarge: Range[] = []

      const attempt = async (worker: Worker, from: number, to: number): Promise<void> => {
        const answer = await this.ask(worker, name, shared, inputs.slice(from, to), workers.length)
        if (!(answer instanceof Error)) {
          answer.forEach((result, at) => onResult(from + at, result))
          this.advance(to - from)
        } else if (to - from > 1) {
          // One at a time, so that only the job at fault is lost.
          for (let index = from; index < to; index++) await attempt(worker, index, index + 1)
        } else if (isOverBudget(answer) && workers.length > 1) tooLarge.push([from, to])
        else {
          if (!onFailure) throw answer
          onFailure(from, answer)
          this.advance(1)
        }
      }
      const keepBusy = async (worker: Worker): Promise<void> => {
        for (let size = 1; waiting.length > 0;) {
          const [[from, end], startMs] = [waiting[0], performance.now()]
          const to = (waiting[0][0] = Math.min(end, from + size))
          if (to === end) waiting.shift()
          await attempt(worker, from, to)
          const fitting = Math.floor((size * MESSAGE_MS) / (performance.now() - startMs))
          // A hand-in may hang its worker, and among others it would do so twice.
          const most = name === 'markHandIn' ? 1 : MOST_JOBS_PER_MESSAGE
          size = Math.max(1, Math.min(fitting, 2 * size, most))
        }
      }

      while (workers.length > 0) {
        await Promise.all(workers.map(keepBusy))
        if (tooLarge.length === 0) return
        ;[waiting, tooLarge] = [tooLarge, []]
        workers = workers.slice(0, Math.min(waiting.length, Math.ceil(workers.length / FEWER_WORKERS)))
        for (const spare of this.workers.slice(workers.length)) spare.stop()
      }
    }
    return runner as RunnerOf<Jobs[Name]>
  }

  stop(): void {
    this.isStopped = true
    for (const worker of this.workers) worker.stop()
  }

  private advance(done: number, added = 0): void {
    this.done += done
    this.total += added
    this.onProgress?.({ done: this.done, total: this.total, elapsedMs: performance.now() - this.startMs })
  }

  private async ask(worker: Worker, ...jobs: Parameters<typeof runJobs>): Promise<unknown[] | Error> {
    if (this.isStopped) throw new Cancelled()
    try {
      const { results, isSpent } = await worker.call((api) => api.runJobs(...jobs))
      if (isSpent) worker.stop()
      return results
    } catch (error) {
      if (error instanceof Cancelled) throw error
      if (isOverBudget(error)) worker.stop()
      return error instanceof WorkerCrash
        ? new Error(`The simulator crashed: ${error.message}`)
        : (error as Error)
    }
  }
}
