import { sum } from 'd3-array'
import { expect, test } from 'vitest'
import { over, resultOf } from '../engine/testing/runs.ts'
import { PART_NAMES, partsOf } from './shares.ts'

test('a bar’s delivered part is the goodput, though a large buffer still holds much at the end', () => {
  const paths = [
    [0.2, 45],
    [1, 45],
  ]
  const result = resultOf(
    over(paths, { profile: 'ns-2', receiveBufferBytes: 2 ** 20 }, { durationSeconds: 20 }),
  )
  const parts = partsOf(result)
  expect(parts.delivered).toBeCloseTo(result.goodputMbps / 1.2, 9)
  expect(parts.waiting).toBeGreaterThan(0.05)
  expect(sum(PART_NAMES, (name) => parts[name])).toBeCloseTo(1, 9)
})
