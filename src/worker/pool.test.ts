import { expect, test } from 'vitest'
import { over, resultOf } from '../engine/testing/runs.ts'
import { OverBudget } from '../experiments/memory-budget.ts'
import { scenarioOfRun, sweepRuns } from '../experiments/sweep/plan.ts'
import { SweepPool } from './pool.ts'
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
const poolOf = (size, crashes) => new SweepPool(fakeThreads(() => ({ sweepRuns }), crashes).spawn, size)

async function resultsOf(pool) {
  const results = []
  await pool.run(plan, (batch) => results.push(...batch))
  return results.sort((a, b) => a.index - b.index)
}

test.each([1, 3, 32])('%d workers give each run once, with the result that it has alone', async (size) => {
  const alone = Array.from({ length: 20 }, (_, index) => resultOf(scenarioOfRun(plan, index)).goodputMbps)
  expect((await resultsOf(poolOf(size))).map(({ measured }) => measured.goodput_mbps)).toEqual(alone)
})

test('a run that crashes its worker is the only one lost', async () => {
  const results = await resultsOf(poolOf(2, (_, __, from, to) => from <= 13 && 13 < to))
  expect(results).toHaveLength(20)
  expect(results.filter(({ error }) => error)).toEqual([
    { index: 13, error: 'The worker crashed: out of memory' },
  ])
})

test('a stopped pool ends without the remaining runs', async () => {
  const [pool, results] = [poolOf(1), []]
  await pool.run(plan, (batch) => {
    results.push(...batch)
    setImmediate(() => pool.stop())
  })
  expect(results).toHaveLength(1)
})

test('a run that outgrows its share gets more, and fails only if all the memory is too little', async () => {
  let sharers
  const mostSharers = { 3: 2, 7: 1, 11: 0 }
  const service = () => ({
    sweepRuns(_, from, to) {
      const indexes = Array.from({ length: to - from }, (_, at) => from + at)
      if (indexes.some((index) => sharers > mostSharers[index])) throw new OverBudget('Too large.')
      return indexes.map((index) => ({ index, sharers }))
    },
    shareMemory: (count) => (sharers = count),
  })
  const results = await resultsOf(new SweepPool(fakeThreads(service).spawn, 8))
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
    const isFirst = ++spawned === 1
    return { sweepRuns, hasHadLargeRun: () => isFirst }
  })
  expect(await resultsOf(new SweepPool(spawn, 1))).toHaveLength(20)
  expect(spawned).toBe(2)
})
