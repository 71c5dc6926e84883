import { expect, test } from 'vitest'
import { letteringOf } from './paint-row.ts'

test('a TSN stands level if it can, is turned if it must, and else is left to the tags', () => {
  expect(letteringOf(3, 21, 1)).toEqual({ px: 9, isTurned: false })
  // 29 px less a margin of 3.5 hold three digits of 0.64 em at 13.3 px.
  expect(letteringOf(3, 29, 1.8)).toEqual({ px: 13, isTurned: false })
  // Three digits of 8 px are 15.4 px wide, and a ring leaves 14 px of such a slot.
  expect(letteringOf(3, 17.5, 1)).toEqual({ px: 9, isTurned: true })
  expect(letteringOf(4, 21, 1)).toEqual({ px: 9, isTurned: true })
  expect(letteringOf(5, 21, 1)).toBeUndefined()
  expect(letteringOf(2, 12, 1)).toBeUndefined()
})
