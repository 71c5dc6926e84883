import fc from 'fast-check'
import { expect, test } from 'vitest'
import { cutToLength, cutToWidth, firstThatFits, textWidth, wrap, wrapPhrases } from './fit.ts'

// In this font an "o" is 6 px wide, a space 2.9 px and "…" 8.7 px.
const font = { px: 10 }

test('a width is the sum of its characters, and an accent adds nothing', () => {
  expect(textWidth('oo oo', font)).toBeCloseTo(26.9)
  expect(textWidth('öo\u0308\u00a0óô', font)).toBeCloseTo(26.9)
  expect(textWidth('oo', { px: 20, bold: true })).toBeCloseTo(24.4)
})

test('a cut leaves room for its mark, and never parts a character', () => {
  expect(cutToWidth('ooooo', 30, font)).toBe('ooooo')
  expect(cutToWidth('ooooo', 29, font)).toBe('ooo…')
  expect(cutToWidth('oo oooo', 25, font)).toBe('oo…')
  expect(cutToWidth('ooooo', 10, font)).toBe('')
  expect(cutToWidth('😀😀😀', 30, font)).toBe('😀…')
  expect(cutToLength('😀😀😀', 3)).toBe('😀…')
  expect(firstThatFits(['oooo', 'ooo', 'o'], 20, font)).toBe('ooo')
})

test('lines break between words, and within a word that is longer than a line', () => {
  expect(wrap('oo oo oo', 27, font)).toEqual(['oo oo', 'oo'])
  expect(wrap('o oooooo o', 27, font)).toEqual(['o', 'oooo', 'oo o'])
})

test('a phrase goes on where the one before it ended', () => {
  const pieces = wrapPhrases([{ text: 'oo ' }, { text: 'oo oo', colour: 'red' }], 27, 10)
  expect(pieces).toEqual([
    { text: 'oo', leftPx: 0, line: 0 },
    { text: 'oo', leftPx: expect.closeTo(14.9), line: 0, colour: 'red' },
    { text: 'oo', leftPx: 0, line: 1, colour: 'red' },
  ])
})

test('whatever the text, a cut and every line fit, and wrapping loses only spaces', () => {
  const texts = fc.string({ unit: fc.oneof(fc.constant(' '), fc.string({ unit: 'grapheme', maxLength: 3 })) })
  fc.assert(
    fc.property(texts, fc.integer({ min: 14, max: 200 }), (text, widthPx) => {
      const lines = wrap(text, widthPx, font)
      for (const line of [...lines, cutToWidth(text, widthPx, font)])
        expect(textWidth(line, font)).toBeLessThan(widthPx + 1e-6)
      expect(lines.join('').replace(/\s/g, '')).toBe(text.replace(/\s/g, ''))
    }),
    { seed: 1 },
  )
})
