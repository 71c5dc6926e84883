import fc from 'fast-check'
import { afterEach, expect, test, vi } from 'vitest'
import reference from './fixtures/reference-values.json'
import { renewalThroughput } from './renewal.ts'
import { staticWindowLimits } from './static-limits.ts'
import { BASE_PATH } from './testing/paths.ts'
import { optimalWindowLimits } from './window-limits.ts'

const FAST = { bandwidthPacketsPerSecond: 80_000, delaySeconds: 0.1, lossProbability: 1e-8 }

afterEach(() => vi.restoreAllMocks())

test('is the exact optimum of the Markov model for an ordinary buffer', () => {
  for (const row of reference.staticOptimum.filter(({ model, step }) => model === 'markov' && step === 1)) {
    expect(staticWindowLimits(row.paths, row.bufferPackets)).toEqual(row.limitsPackets)
  }
})

test('gives each path one packet of a buffer that is too small to share', () => {
  expect(staticWindowLimits([BASE_PATH, BASE_PATH, BASE_PATH], 2)).toEqual([1, 1, 1])
  expect(staticWindowLimits([BASE_PATH], 0)).toEqual([1])
})

test('comes close to the optimum of the renewal model for windows beyond the Markov model', () => {
  const paths = [FAST, { ...FAST, delaySeconds: 0.15 }, { ...BASE_PATH, delaySeconds: 0.001 }]
  const limits = staticWindowLimits(paths, 10_000)
  const achieved = limits.reduce(
    (sum, maxWindowPackets, index) => sum + renewalThroughput({ ...paths[index], maxWindowPackets }),
    0,
  )
  const exact = optimalWindowLimits({ paths, bufferPackets: 10_000, model: 'renewal' })
  expect(limits[2]).toBe(3)
  expect(achieved / exact.throughput).toBeGreaterThan(0.999)
})

test('answers within the buffer for anything that a scenario can hold', () => {
  const path = fc.record({
    bandwidthPacketsPerSecond: fc.constantFrom(0.083, 83, 8333, 833_333),
    delaySeconds: fc.constantFrom(0, 0.01, 0.4, 120),
    lossProbability: fc.constantFrom(0, 1e-9, 0.01, 0.5, 1),
  })
  const fits = (paths, bufferPackets) => {
    const limits = staticWindowLimits(paths, bufferPackets)
    expect(limits.filter((limit) => Number.isInteger(limit) && limit >= 1)).toHaveLength(paths.length)
    expect(limits.reduce((sum, limit) => sum + limit)).toBeLessThanOrEqual(bufferPackets)
  }
  const buffers = fc.constantFrom(8, 9, 43, 2049, 4096, 50_000, 2_863_311)
  fc.assert(fc.property(fc.array(path, { minLength: 1, maxLength: 8 }), buffers, fits), { numRuns: 60 })
})

test('calls no function whose last bit differs between JavaScript engines', () => {
  const inexact = ['log', 'log2', 'log10', 'log1p', 'exp', 'expm1', 'pow'].map((name) => vi.spyOn(Math, name))
  staticWindowLimits([BASE_PATH, BASE_PATH], 87)
  staticWindowLimits([FAST, BASE_PATH], 10_000)
  expect(inexact.flatMap((spy) => spy.mock.calls)).toEqual([])
})
