import { expect, test } from 'vitest'
import { parallelPaths } from '../../scenario/presets/index.ts'
import { planRanking } from './plan.ts'
import { rankingRuns } from './runs.ts'

function samplesOf(id, slowLink = {}, seeds = undefined) {
  const paths = [
    { bandwidthMbps: 0.2, delayMs: 45, ...slowLink },
    { bandwidthMbps: 1, delayMs: 45 },
  ]
  const plan = planRanking(
    { scenario: parallelPaths(paths, {}, { durationSeconds: 5 }), flowIndex: 0 },
    seeds,
  )
  const index = plan.candidates.findIndex((candidate) => candidate.id === id)
  return rankingRuns(plan, plan.candidates[index])
}

test('a row gets all its seeds if the network or the sender draws at random, or if they are asked for', () => {
  expect(samplesOf('path:1')).toHaveLength(2)
  expect(samplesOf('path:1', {}, 3)).toHaveLength(3)
  expect(samplesOf('scheduler:smos')).toHaveLength(10)
  // So rare a loss would spare the first two runs.
  expect(samplesOf('own', { loss: { model: 'uniform', rate: 1e-9 } })).toHaveLength(10)
})

test('the fast path alone has five sixths of the capacity', () => {
  expect(samplesOf('path:1')[0].capacityInUse).toBeCloseTo(1 / 1.2, 9)
  expect(samplesOf('own')[0].capacityInUse).toBe(1)
})

test('timed messages are ranked from their writing, so a path that cannot keep up does not look quick', () => {
  const paths = [0.4, 8].map((bandwidthMbps) => ({ bandwidthMbps, delayMs: 10 }))
  const flow = { messageBytes: 952, messageIntervalMs: 10, transferBytes: 95_200, sendBufferBytes: 4000 }
  const plan = planRanking({ scenario: parallelPaths(paths, flow, { durationSeconds: 5 }), flowIndex: 0 }, 1)
  const [slow, fast] = ['path:0', 'path:1'].map((id) => {
    const index = plan.candidates.findIndex((candidate) => candidate.id === id)
    return rankingRuns(plan, plan.candidates[index])[0]
  })
  // Each takes 20 ms to send on the slow path, so the nth of 100 arrives after 30 + 10 n ms.
  expect([slow.delayMs, slow.p95DelayMs]).toEqual([30 + 495, 30 + 940])
  expect([fast.delayMs, fast.p95DelayMs]).toEqual([11, 11])
})
