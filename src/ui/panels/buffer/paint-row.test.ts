import { expect, test } from 'vitest'
import { letteringOf } from './paint-row.ts'

test('a TSN stands level if it can, is turned if it must, and else is left to the tags', () => {
  expect(letteringOf(3, 21, 1)).toEqual({ px: 9, isTurned: false })
  // 29 px less a margin of 2.7 hold three digits of 0.64 em at 13.7 px.
  expect(letteringOf(3, 29, 1.8)).toEqual({ px: 13.5, isTurned: false })
  expect(letteringOf(4, 21, 1)).toEqual({ px: 9, isTurned: true })
  expect(letteringOf(5, 21, 1)).toBeUndefined()
  expect(letteringOf(2, 12, 1)).toBeUndefined()
})
