import { cross, hcl, lab, rgb } from 'd3'
import { expect, test } from 'vitest'
import { PALETTES } from './palette.ts'

/** CIE76: about 2 is the least that can be seen side by side. */
function difference(first, second) {
  const [p, q] = [lab(first), lab(second)]
  return Math.hypot(p.l - q.l, p.a - q.a, p.b - q.b)
}

/** WCAG 2. */
function contrast(...colours) {
  const linear = (byte) => (byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4)
  const levels = colours
    .map((colour) => rgb(colour))
    .map(({ r, g, b }) => 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b) + 0.05)
  return Math.max(...levels) / Math.min(...levels)
}

test.each(Object.entries(PALETTES))(
  'eight paths can be told apart, also from goodput, and their names read: %s',
  (_, palette) => {
    const { paths, pathTexts, surface, text } = palette
    const alike = [
      [...paths, text],
      [...pathTexts, text],
    ].flatMap((colours) => cross(colours, colours).filter(([a, b]) => a < b && difference(a, b) < 30))
    expect(alike).toEqual([])
    expect(pathTexts.filter((colour) => contrast(colour, surface) < 4.5)).toEqual([])
  },
)

test.each(Object.entries(PALETTES))(
  'no path or zone has a hue near the red of lost capacity: %s',
  (_, palette) => {
    const degreesFromRed = (colour) => 180 - Math.abs(180 - Math.abs(hcl(colour).h - hcl(palette.trouble).h))
    expect(
      [...palette.paths, ...palette.pathTexts, ...palette.zones].filter(
        (colour) => degreesFromRed(colour) < 33,
      ),
    ).toEqual([])
  },
)
