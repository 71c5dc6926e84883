import { expect, test } from 'vitest'
import reference from './fixtures/reference-values.json'
import { ROUND_READINGS, roundThroughput } from './round.ts'
import { relativeError } from './testing/paths.ts'

/** Khan 2017, table 5.2. */
const THESIS = {
  bandwidthPacketsPerSecond: 1e6 / 12_000,
  delaySeconds: 0.045,
  lossProbability: 0.01,
  maxWindowPackets: 43,
  interPathShare: 0.9,
  reading: 'default',
}

test.each(reference.round)('$reading gives $throughput at a loss of $lossProbability', (row) => {
  expect(relativeError(roundThroughput({ ...THESIS, ...row }), row.throughput)).toBeLessThan(1e-8)
})

test('the readings agree when no gap comes from another path', () => {
  const [first, ...rest] = ROUND_READINGS.map((reading) =>
    roundThroughput({ ...THESIS, reading, interPathShare: 0 }),
  )
  for (const throughput of rest) expect(throughput).toBeCloseTo(first, 7)
})

test.each(ROUND_READINGS)('%s is sensible at the edges', (reading) => {
  const at = (change) => roundThroughput({ ...THESIS, reading, ...change })
  expect(at({ lossProbability: 0 })).toBeCloseTo(THESIS.bandwidthPacketsPerSecond, 7)
  expect(at({ lossProbability: 1 })).toBe(0)
  expect(at({ lossProbability: 0, maxWindowPackets: 1 })).toBeCloseTo(1 / 0.057, 7)
  for (const change of [{ lossProbability: 0.5 }, { maxWindowPackets: 1 }, { interPathShare: 1 }]) {
    expect(at(change)).toBeGreaterThan(0)
    expect(at(change)).toBeLessThan(THESIS.bandwidthPacketsPerSecond)
  }
})

test('refuses an unknown reading, and a buffer beyond its size', () => {
  expect(() => roundThroughput({ ...THESIS, reading: 'other' })).toThrow('reading must be "default" or')
  expect(() => roundThroughput({ ...THESIS, maxWindowPackets: 101 })).toThrow('up to 100 packets')
})
