import { expect, test } from 'vitest'
import { criticalT, estimateMean } from './statistics.ts'

test.each([
  [1, 12.706],
  [2, 4.303],
  [3, 3.182],
  [4, 2.776],
  [9, 2.262],
  [30, 2.042],
  [1000, 1.962],
])('with %i degrees of freedom t is %f, as in the tables', (freedom, expected) => {
  expect(criticalT(freedom)).toBeCloseTo(expected, 3)
})

test('the margin is t times the standard error', () => {
  const { count, mean, margin } = estimateMean([2, 4, 6, 8, 10])
  expect([count, mean]).toEqual([5, 6])
  expect(margin).toBeCloseTo(2.7764 * Math.SQRT2, 3)
})

test('one value has no margin, and equal values have a margin of 0', () => {
  expect(estimateMean([3])).toEqual({ count: 1, mean: 3, margin: null })
  expect(estimateMean([3, 3]).margin).toBe(0)
})
