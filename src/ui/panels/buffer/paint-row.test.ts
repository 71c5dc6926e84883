import { expect, test } from 'vitest'
import { typeSizeFor } from './paint-row.ts'

// A bold digit is 0.66 em wide, and a slot keeps 2.5 px free.
test.each([
  [3, 21.5, 1, 9.5],
  [2, 40, 1, 12],
  [4, 21.5, 1, undefined],
  [3, 28, 1.35, undefined],
  [2, 28, 1.5, 18],
])(
  'a TSN of %d digits in %d px at scale %d is written at %s px, and never turned or too small to read',
  (digits, pitch, scale, px) => {
    expect(typeSizeFor(digits, pitch, scale)).toBe(px)
  },
)
