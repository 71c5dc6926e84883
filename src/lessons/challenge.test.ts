import { expect, test } from 'vitest'
import { meets } from './challenge.ts'

test.each([
  ['>', [false, false, true]],
  ['<', [true, false, false]],
  ['=', [false, true, false]],
])('the goal "%s 2" is judged at 1, 2 and 3', (relation, verdicts) => {
  expect([1, 2, 3].map((timeouts) => meets(['timeouts', relation, 2], { timeouts }))).toEqual(verdicts)
  expect(meets(['timeouts', relation, 0], { timeouts: null })).toBe(false)
})
