import { expect, test } from 'vitest'
import { isSolved, meets } from './challenge.ts'

test.each([
  ['>', [false, false, true]],
  ['<', [true, false, false]],
  ['=', [false, true, false]],
])('the goal "%s 2" is judged at 1, 2 and 3', (relation, verdicts) => {
  expect([1, 2, 3].map((timeouts) => meets(['timeouts', relation, 2], { timeouts }))).toEqual(verdicts)
  expect(meets(['timeouts', relation, 0], { timeouts: null })).toBe(false)
})

const challenge = {
  goals: [
    ['goodput_mbps', '>', 1],
    ['timeouts', '=', 0],
  ],
}
const good = { goodput_mbps: 2, timeouts: 0 }

test('a challenge is solved only by a finished run that meets every goal, with no forbidden change', () => {
  expect(isSolved(challenge, [], good)).toBe(true)
  expect(isSolved(challenge, ['seed'], good)).toBe(false)
  expect(isSolved(challenge, [], { ...good, timeouts: 1 })).toBe(false)
  expect(isSolved(challenge, [], undefined)).toBe(false)
})
