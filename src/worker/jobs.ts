import { runTrial } from '../experiments/claims/trials.ts'
import { hasHadLargeRun, shareMemory } from '../experiments/memory-budget.ts'
import { sampleOf } from '../experiments/ranking/runs.ts'
import { sweepRun } from '../experiments/sweep/plan.ts'
import { markHandIn } from '../lessons/marking/mark.ts'

/** What a pool can run. A job takes and gives plain data, and may be async. Only its last argument varies in a batch. */
const JOBS = { sweepRun, runTrial, sampleOf, markHandIn }

export type Jobs = typeof JOBS

/** `sharers` threads divide the memory. A thread that `isSpent` holds garbage that only its end will free. */
export async function runJobs(
  name: keyof Jobs,
  shared: unknown[],
  inputs: unknown[],
  sharers: number,
): Promise<{ results: unknown[]; isSpent: boolean }> {
  shareMemory(sharers)
  const job = JOBS[name] as (...args: unknown[]) => unknown
  const results = []
  for (const input of inputs) results.push(await job(...shared, input))
  return { results, isSpent: hasHadLargeRun() }
}
