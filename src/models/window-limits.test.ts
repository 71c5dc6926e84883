import fc from 'fast-check'
import { expect, test } from 'vitest'
import reference from './fixtures/reference-values.json'
import { markovThroughput } from './markov.ts'
import { renewalThroughput } from './renewal.ts'
import { anyLossModel, anyPath, BASE_PATH, relativeError } from './testing/paths.ts'
import { MODEL_NAMES, optimalWindowLimits } from './window-limits.ts'

test.each(reference.staticOptimum)('finds the reference limits $limitsPackets by $model', (row) => {
  const { limitsPackets, pathThroughputs, throughput } = optimalWindowLimits(row)
  expect(limitsPackets).toEqual(row.limitsPackets)
  expect(relativeError(throughput, row.throughput)).toBeLessThan(1e-9)
  row.pathThroughputs.forEach((expected, index) => {
    expect(relativeError(pathThroughputs[index], expected)).toBeLessThan(1e-9)
  })
})

const ceilingOf = (path) => Math.ceil(path.bandwidthPacketsPerSecond * path.delaySeconds + 1 - 1e-9)

function bruteForce([path, ...others], left, step, throughputOf) {
  if (!path) return 0
  let best = -Infinity
  for (let limit = step; limit <= Math.min(left, ceilingOf(path)); limit += step) {
    best = Math.max(best, throughputOf(path, limit) + bruteForce(others, left - limit, step, throughputOf))
  }
  return best
}

test('the optimum equals brute force on random cases', () => {
  const problems = fc.record({
    paths: fc.array(anyPath, { minLength: 1, maxLength: 4 }),
    bufferPackets: fc.integer({ min: 4, max: 18 }),
    model: fc.constantFrom(...MODEL_NAMES),
    lossModel: anyLossModel,
    step: fc.constantFrom(1, 1, 2, 3),
  })
  const matches = (problem) => {
    const { paths, bufferPackets, model, lossModel, step } = problem
    const solve = model === 'markov' ? markovThroughput : renewalThroughput
    const throughputOf = (path, maxWindowPackets) => solve({ ...path, lossModel, maxWindowPackets })
    const best = bruteForce(paths, bufferPackets, step, throughputOf)
    if (best === -Infinity)
      return void expect(() => optimalWindowLimits(problem)).toThrow(/too (small|large)/)
    const { limitsPackets, throughput } = optimalWindowLimits(problem)
    expect(throughput).toBeCloseTo(best, 7)
    expect(limitsPackets.reduce((sum, limit) => sum + limit)).toBeLessThanOrEqual(bufferPackets)
    const achieved = limitsPackets.reduce((sum, limit, index) => sum + throughputOf(paths[index], limit), 0)
    expect(achieved).toBeCloseTo(best, 7)
  }
  fc.assert(fc.property(problems, matches), { numRuns: 200 })
})

test('a path that loses everything gets one packet, and a lossless one no more than fills it', () => {
  const paths = [1, 0].map((lossProbability) => ({ ...BASE_PATH, lossProbability }))
  expect(optimalWindowLimits({ paths, bufferPackets: 1e9 }).limitsPackets).toEqual([1, 71])
})

const FAST = { ...BASE_PATH, bandwidthPacketsPerSecond: 800_000, delaySeconds: 0.1 }

test.each([
  [{ paths: [] }, 'paths must list at least one path'],
  [{ paths: [BASE_PATH, { ...BASE_PATH, lossProbability: 2 }] }, 'paths[1].lossProbability must be'],
  [{ bufferPackets: 1 }, 'The buffer is too small'],
  [{ bufferPackets: 500, step: 72 }, 'one of the paths is full at 71'],
  [{ step: 0 }, 'step must be a whole number'],
  [{ model: 'exact' }, 'model must be "markov" or "renewal"'],
  [{ paths: [FAST], bufferPackets: 5000 }, 'Use the renewal model'],
  [{ paths: [FAST], bufferPackets: 70_000, model: 'renewal' }, 'needs a step of 3 or more'],
])('refuses case %#, and says why', (change, message) => {
  const problem = { paths: [BASE_PATH, BASE_PATH], bufferPackets: 87, ...change }
  expect(() => optimalWindowLimits(problem)).toThrow(message)
})
