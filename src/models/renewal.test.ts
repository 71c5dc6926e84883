import { expect, test } from 'vitest'
import reference from './fixtures/reference-values.json'
import { renewalThroughput } from './renewal.ts'
import { chanceOfAnyLoss, log2 } from './series.ts'
import { BASE_PATH, relativeError } from './testing/paths.ts'

test.each(reference.renewal)('gives the reference value $throughput', ({ throughput, ...path }) => {
  expect(relativeError(renewalThroughput(path), throughput)).toBeLessThan(1e-9)
})

test.each([1, 5, 87, 1e9])('a window of %i slows as loss rises, down to nothing', (maxWindowPackets) => {
  const throughputs = [0, 0.001, 0.1, 0.5, 0.7, 0.99, 1].map((lossProbability) =>
    renewalThroughput({ ...BASE_PATH, lossProbability, maxWindowPackets }),
  )
  expect(throughputs[0]).toBeCloseTo(Math.min(1750, (maxWindowPackets * 1750) / 71), 9)
  expect(throughputs.at(-1)).toBe(0)
  throughputs.slice(1).forEach((throughput, index) => expect(throughput).toBeLessThan(throughputs[index]))
})

test('refuses what is not a path', () => {
  expect(() => renewalThroughput(null)).toThrow('path must be an object; found null')
})

test('the series agree with Math', () => {
  for (const value of [1, 1.5, 1.999, 2, 87, 1.6e6]) expect(log2(value)).toBeCloseTo(Math.log2(value), 13)
  for (const loss of [1e-12, 1e-4, 0.13]) {
    const expected = -Math.expm1(4.7 * Math.log1p(-loss))
    expect(relativeError(chanceOfAnyLoss(loss, 4.7), expected)).toBeLessThan(1e-14)
  }
})
