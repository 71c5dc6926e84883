import { range } from 'd3-array'
import { expect, test } from 'vitest'
import { over, resultOf } from '../engine/testing/runs.ts'
import { OverBudget } from '../experiments/memory-budget.ts'
import { scenarioOfRun } from '../experiments/sweep/plan.ts'
import { Pool } from './job-pool.ts'
import { runJobs } from './jobs.ts'
import { Cancelled } from './supervised.ts'
import { fakeThreads } from './testing/threads.ts'

const plan = {
  scenario: over(
    [
      [1, 10, 0.02],
      [1, 30],
    ],
    {},
    { durationSeconds: 2 },
  ),
  axes: [{ path: 'links.p1.delayMs', values: [5, 10, 20, 40, 80] }],
  seeds: 4,
  flowIndex: 0,
}
const poolOf = (size, crashes, onProgress) =>
  new Pool(fakeThreads(() => ({ runJobs }), crashes).spawn, size, onProgress)

async function resultsOf(pool) {
  const results = []
  await pool.runner('sweepRun', plan)(
    range(20),
    (index, result) => results.push({ ...result, index }),
    (index, { message }) => results.push({ index, error: message }),
  )
  return results.sort((a, b) => a.index - b.index)
}

test.each([1, 3, 32])('%d workers give each run once, with the result that it has alone', async (size) => {
  const alone = range(20).map((index) => resultOf(scenarioOfRun(plan, index)).goodputMbps)
  expect((await resultsOf(poolOf(size))).map(({ measured }) => measured.goodput_mbps)).toEqual(alone)
})

const crashesOn13 = (method, job, shared, inputs) => inputs?.includes(13)

test('a run that crashes its worker is the only one lost, and counts as done', async () => {
  let progress
  const results = await resultsOf(poolOf(2, crashesOn13, (now) => (progress = now)))
  expect(results).toHaveLength(20)
  expect(results.filter(({ error }) => error)).toEqual([
    { index: 13, error: 'The simulator crashed: out of memory' },
  ])
  expect(progress).toMatchObject({ done: 20, total: 20 })
})

test('a failure that nobody listens for ends the batch', async () => {
  const run = poolOf(1, crashesOn13).runner('sweepRun', plan)
  await expect(run(range(20), () => {})).rejects.toThrow('out of memory')
})

test('a stopped pool does no further job, of this batch or of a later one', async () => {
  const [pool, indexes] = [poolOf(1), []]
  const run = pool.runner('sweepRun', plan)
  const take = (index) => {
    indexes.push(index)
    pool.stop()
  }
  await expect(run(range(20), take)).rejects.toThrow(Cancelled)
  await expect(run(range(20), take)).rejects.toThrow(Cancelled)
  expect(indexes).toEqual([0])
})

test('a run that outgrows its share gets more, and fails only if all the memory is too little', async () => {
  const mostSharers = { 3: 2, 7: 1, 11: 0 }
  const service = () => ({
    runJobs(job, shared, indexes, sharers) {
      if (indexes.some((index) => sharers > mostSharers[index])) throw new OverBudget('Too large.')
      return { results: indexes.map(() => ({ sharers })) }
    },
  })
  const results = await resultsOf(new Pool(fakeThreads(service).spawn, 8))
  expect(results).toHaveLength(20)
  expect(results.filter((result) => result.sharers !== 8)).toEqual([
    { index: 3, sharers: 2 },
    { index: 7, sharers: 1 },
    { index: 11, error: 'Too large.' },
  ])
})

test('a worker that has had a large run is replaced, which frees its memory', async () => {
  let spawned = 0
  const { spawn } = fakeThreads(() => {
    const isSpent = ++spawned === 1
    return { runJobs: (job, shared, indexes) => ({ results: indexes.map(() => ({})), isSpent }) }
  })
  expect(await resultsOf(new Pool(spawn, 1))).toHaveLength(20)
  expect(spawned).toBe(2)
})
