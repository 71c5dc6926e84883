import { sum } from 'd3-array'
import { expect, test } from 'vitest'
import { over } from '../../engine/testing/runs.ts'
import { updateOptions } from '../../scenario/edits/flows.ts'
import { inThisThread } from '../runner.ts'
import { scripted, withLine } from '../sandbox/testing/scripts.ts'
import { failuresOf, planRanking, rank, rowsOf, runRanking } from './plan.ts'
import { Runs, samplerInThisThread } from './runs.ts'
import { BACKLOG } from './testing/backlog.ts'
import { bestFew } from './words.ts'

const subjectOf = (lossRate) => ({
  scenario: over(
    [
      [0.2, 45, lossRate],
      [1, 45],
    ],
    {},
    { durationSeconds: 5 },
  ),
  flowIndex: 0,
})
const byId = (rows) => Object.fromEntries(rows.map((row) => [row.id, row]))

/** Ranks made-up schemes, each with the goodput that its function gives for a seed. The first is the user's own. */
async function rankMadeUp(goodputs) {
  const subject = subjectOf(0.01)
  const ids = Object.keys(goodputs)
  const candidates = ids.map((id, index) => ({
    ...{ id, name: id, kind: index === 0 ? 'own' : 'scheme', advantage: null },
    changes: index === 0 ? [] : [{ path: 'durationSeconds', value: 5 + index }],
  }))
  const [plan, runs] = [{ ...planRanking(subject), candidates }, new Runs(subject)]
  const sampler = inThisThread(({ scenario, seed }) => ({
    goodputMbps: goodputs[ids[scenario.durationSeconds - 5]](seed - scenario.seed),
    ...{ delayMs: 100, completionSeconds: null, capacityShares: {} },
  }))
  await runRanking(plan, runs, 'goodput', sampler)
  return { rows: rowsOf(plan, runs, 'goodput'), failures: failuresOf(plan, runs) }
}
const around = (mean) => (run) => mean + (run % 2 ? 0.2 : -0.2)

test('a row that is clearly beaten gets two seeds; the close ones and the user’s own get ten', async () => {
  const { rows } = await rankMadeUp({
    own: around(5),
    best: around(10),
    close: around(9.95),
    poor: around(7),
  })
  expect(rows.map(({ id, runs, places }) => [id, runs, places])).toEqual([
    ['best', 10, [1, 2]],
    ['close', 10, [1, 2]],
    ['poor', 2, [3, 3]],
    ['own', 10, [4, 4]],
  ])
})

test('a row is taken up again when the one that beat it falls back', async () => {
  const flash = (run) => around(run < 2 ? 10 : 4)(run)
  const { rows } = await rankMadeUp({ own: around(1), flash, steady: around(7) })
  expect(rows[0]).toMatchObject({ id: 'steady', runs: 10 })
})

test('of many rows that are too close to call, only the leading ones get all the seeds', async () => {
  const tied = Array.from({ length: 20 }, (_, index) => [`tied ${index}`, around(10 + index / 1000)])
  const { rows } = await rankMadeUp({ own: around(5), ...Object.fromEntries(tied) })
  expect(rows.slice(0, 5).map(({ runs }) => runs)).toEqual([10, 10, 10, 10, 10])
  expect(rows.slice(5, 20).map(({ runs }) => runs)).toEqual(Array(15).fill(3))
  expect(rows[0].closeTo).toHaveLength(19)
})

test('a row that cannot be run is named, and the others are ranked', async () => {
  const broken = () => {
    throw new Error('Too large.')
  }
  const { rows, failures } = await rankMadeUp({ own: around(5), broken })
  expect([rows.length, failures]).toEqual([1, ['broken failed: Too large.']])
})

test('under loss, fewer runs find a winner that ten seeds for every row do not clearly beat', async () => {
  const [quick, whole] = [await rank(subjectOf(0.02)), await rank(subjectOf(0.02), { seeds: 10 })]
  const winner = byId(whole)[quick.find(({ advantage }) => !advantage).id]
  expect(winner.places[0]).toBe(1)
  expect(whole.every(({ runs }) => runs === 10)).toBe(true)
  expect(sum(quick, ({ runs }) => runs)).toBeLessThan(0.75 * sum(whole, ({ runs }) => runs))
})

test('without chance two runs that agree are enough, and the fast path alone has five sixths of the capacity', async () => {
  const rows = await rank(subjectOf(0))
  expect(byId(rows)['path:1'].runs).toBe(2)
  expect(byId(rows)['path:1'].capacityInUse).toBeCloseTo(1 / 1.2, 9)
  expect(byId(rows).own.capacityInUse).toBe(1)
  expect(bestFew(rows, 3).map(({ id }) => id)).toEqual([...rows.slice(0, 3).map(({ id }) => id), 'own'])
})

test('timed messages are ranked from their writing, so a path that cannot keep up does not look quick', async () => {
  const { own } = byId(await rank({ scenario: BACKLOG, flowIndex: 0 }))
  expect([own.delayMs, own.p95DelayMs]).toEqual([525, 970])
})

test('the user’s code is a row like any other, and a fault in it is met once', async () => {
  const roundRobin = `let turn = 0
    function pick(paths) {
      const open = [...paths.slice(turn), ...paths.slice(0, turn)].find((path) => path.hasRoom)
      turn = open.index + 1
      return open
    }`
  const scenario = scripted(roundRobin)
  const inUse = byId(await rank({ scenario, flowIndex: 0 }))
  expect(inUse.own.name).toBe('CMT with your own scheduler')
  const setAside = byId(
    await rank({ scenario: updateOptions(scenario, 'main', { scheduler: 'blest' }), flowIndex: 0 }),
  )
  expect(setAside['scheduler:custom'].goodputMbps).toBe(inUse.own.goodputMbps)

  const plan = planRanking({ scenario: scripted(withLine('missing()')), flowIndex: 0 })
  const runs = new Runs(plan)
  await runRanking(plan, runs, 'goodput', samplerInThisThread(plan))
  expect(failuresOf(plan, runs)).toEqual([expect.stringMatching(/failed: Line 4 of the scheduler/)])
})
