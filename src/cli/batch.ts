import { availableParallelism } from 'node:os'
import { isSchedulerFault } from '../run/scheduler-fault.ts'
import { Pool, type Progress, secondsLeft } from '../worker/job-pool.ts'
import { spawnJobThread } from './threads.ts'

const BAR_WIDTH = 30
const CLEAR_LINE = '\r\x1b[2K'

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
