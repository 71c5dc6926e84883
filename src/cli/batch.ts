import { availableParallelism } from 'node:os'
import { type MessagePort, Worker } from 'node:worker_threads'
import { type Endpoint, wrap } from 'comlink'
import nodeEndpoint from 'comlink/dist/umd/node-adapter.js'
import { isSchedulerFault } from '../run/scheduler-fault.ts'
import { type JobService, Pool, type Progress, secondsLeft } from '../worker/job-pool.ts'
import type { Spawn } from '../worker/supervised.ts'

const BAR_WIDTH = 30
const CLEAR_LINE = '\r\x1b[2K'

/** The adapter is CommonJS, and its types describe neither that nor Node's own ports. */
export const asEndpoint = nodeEndpoint as unknown as (port: MessagePort | Worker) => Endpoint

const spawnJobThread: Spawn<JobService> = (onCrash) => {
  const worker = new Worker(new URL('./job-thread.js', import.meta.url))
  worker.on('error', (error) => onCrash(error.message))
  return { api: wrap<JobService>(asEndpoint(worker)), stop: () => void worker.terminate() }
}

function showProgress(progress: Progress, noun: string): void {
  const { done, total } = progress
  const filled = '#'.repeat(Math.round((BAR_WIDTH * done) / Math.max(1, total)))
  const left = secondsLeft(progress)
  const bar = `[${filled.padEnd(BAR_WIDTH, '-')}] ${done} of ${total} ${noun}`
  process.stderr.write(CLEAR_LINE + bar + (left === undefined ? '' : `, ${left} s left`))
}

/** Makes way for a line of other output. */
export function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE)
}

/** A job that fails makes the command end with status 1, or with 2 if a scheduler's code was at fault. */
export function setFailedStatus(error: Error): void {
  process.exitCode = isSchedulerFault(error) ? 2 : (process.exitCode ?? 1)
}

/** Lends some work a pool of threads, and counts its jobs on standard error if that is a terminal. */
export async function runBatch<Result>(
  noun: string,
  work: (pool: Pool) => Promise<Result>,
  threads = availableParallelism(),
): Promise<Result> {
  const pool = new Pool(spawnJobThread, threads, (now) => process.stderr.isTTY && showProgress(now, noun))
  try {
    return await work(pool)
  } finally {
    pool.stop()
    clearProgress()
  }
}
