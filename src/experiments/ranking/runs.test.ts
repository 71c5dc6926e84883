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
  return rankingRuns(plan, index, index + 1)[0]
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
