import { range, scaleLinear } from 'd3'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { textWidth } from '../../../text/fit.ts'
import { toSvg, withHeading } from '../saving/still.ts'
import { chartStill } from './paint.ts'
import { PALETTES } from '../styles/palette.ts'
import { spread } from './labels.ts'
import { layOutChart } from './layout.ts'
import { chartTable, readingsAt } from './readings.ts'
import { thinLine } from './thin.ts'
import type { ChartSeries, ChartSpec } from './types.ts'

const line = (fields: Partial<ChartSeries> = {}): ChartSeries => ({
  label: 'A',
  mark: 'line',
  x: [1, 2, 3],
  y: [10, 30, 20],
  colour: { path: 0 },
  ...fields,
})
const chart = (series: ChartSeries[], fields: Partial<ChartSpec> = {}): ChartSpec => ({
  title: 'Title',
  x: { label: 'Time', unit: 's' },
  y: { label: 'Rate', unit: 'Mbps' },
  series,
  ...fields,
})
const chartToSvg = (spec: ChartSpec) => toSvg(withHeading(chartStill(spec, PALETTES.light), PALETTES.light))
const layOut = (spec: ChartSpec, height = 200) =>
  layOutChart(spec, { width: 400, height }, { palette: PALETTES.light, scale: 1 }, 'full')

test('thinning keeps at most four rows a column, and every spike', () => {
  const x = range(100_000)
  const y = x.map((row) => (row === 31_337 ? 9 : row === 77_001 ? -9 : Math.sin(row)))
  const rows = thinLine(line({ x, y }), scaleLinear([0, 100_000], [0, 300]))
  expect(rows.length).toBeLessThanOrEqual(4 * 301)
  expect(rows).toEqual(expect.arrayContaining([0, 31_337, 77_001, 99_999]))
})

test('labels keep their distance and stay within their limits', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 0, max: 120 }), { maxLength: 11 }), (wanted) => {
      const placed = spread(
        wanted.toSorted((a, b) => a - b),
        12,
        0,
        120,
      )
      expect(placed).toHaveLength(wanted.length)
      placed.forEach((position, index) => {
        expect(position).toBeGreaterThanOrEqual(index === 0 ? 0 : placed[index - 1] + 12 - 1e-9)
        expect(position).toBeLessThanOrEqual(120 + 1e-9)
      })
    }),
  )
})

test('labels that cannot share a column take another', () => {
  const { texts } = layOut(chart(range(10).map((index) => line({ label: `L${index}` }))), 110)
  const labels = texts.filter(({ text }) => /^L\d$/.test(text))
  expect(labels).toHaveLength(10)
  for (const a of labels) {
    for (const b of labels) expect(a === b || a.x !== b.x || Math.abs(a.y - b.y) >= 12).toBe(true)
  }
})

test('short labels leave the long ones room to be whole', () => {
  const names = ['capacity', 'goodput', ...'12345678']
  const { texts } = layOut(chart(names.map((label) => line({ label }))), 110)
  expect(texts.map(({ text }) => text)).toEqual(expect.arrayContaining(names))
})

test('at any size a label is whole or counted, and none overlaps another or leaves the chart', () => {
  const sizes = fc.record({
    width: fc.integer({ min: 150, max: 900 }),
    height: fc.integer({ min: 70, max: 400 }),
  })
  const lengths = fc.array(fc.integer({ min: 0, max: 14 }), { minLength: 1, maxLength: 10 })
  fc.assert(
    fc.property(sizes, lengths, (size, each) => {
      const names = each.map((length, index) => `L${index}`.padEnd(length, 'x'))
      const spec = chart(names.map((label) => line({ label })))
      const { texts } = layOutChart(spec, size, { palette: PALETTES.light, scale: 1 }, 'compact')
      const labels = texts.filter(({ anchor }) => anchor === 'start')
      const counted = parseInt(labels.find(({ text }) => text.endsWith(' more'))?.text ?? '0')
      expect(labels.filter(({ text }) => names.includes(text)).length + counted).toBe(names.length)
      const end = ({ x, text }) => x + textWidth(text, { px: 12, bold: true })
      for (const a of labels) {
        expect(end(a)).toBeLessThanOrEqual(size.width + 1e-9)
        for (const b of labels)
          expect(a === b || end(a) <= b.x || end(b) <= a.x || Math.abs(a.y - b.y) >= 12).toBe(true)
      }
    }),
  )
})

test('an axis ends just above its data, however few ticks it has room for', () => {
  for (const [peak, top] of [
    [1.27, 1.3],
    [64, 65],
    [230, 240],
  ])
    expect(layOut(chart([line({ y: [0, peak, 0] })]), 90).y.domain()).toEqual([0, top])
})

test('a clipped series does not stretch the axis', () => {
  expect(layOut(chart([line(), line({ y: [1e9, 1e9, 5], clipped: true })])).y.domain()).toEqual([0, 30])
})

test('a clipped line is labelled only while it is in sight, and once for its kind', () => {
  const labelsWith = (...levels) => {
    const limits = levels.map((level, path) =>
      line({ label: 'limit', y: [level, level, level], clipped: true, colour: { path } }),
    )
    return layOut(chart([line(), ...limits]))
      .texts.filter(({ text }) => text === 'limit')
      .map(({ fill }) => fill)
  }
  expect(labelsWith(64, 64)).toEqual([])
  expect(labelsWith(64, 20, 10)).toEqual([PALETTES.light.pathTexts[1]])
})

test('a zoomed step starts from the value in force at the left edge', () => {
  const spec = chart([line({ mark: 'step' })], { x: { label: 'Time', min: 2.2, max: 2.8 } })
  const { marks, plot, y } = layOut(spec)
  expect(y.domain()).toEqual([0, 30])
  expect(marks[0].d).toMatch(new RegExp(`^M${Number(plot.left.toFixed(1))},${Number(plot.top.toFixed(1))}L`))
})

test('a log axis has ticks at powers of ten', () => {
  const { texts } = layOut(chart([line({ x: [0.0001, 0.01, 1] })], { x: { label: 'Loss', log: true } }))
  expect(texts.map(({ text }) => text)).toEqual(
    expect.arrayContaining(['0.0001', '0.001', '0.01', '0.1', '1']),
  )
})

test.each(['line', 'step', 'points', 'bars'] as const)(
  '%s survive gaps, zeros on a log axis and no data',
  (mark) => {
    for (const y of [[], [5], [0, NaN, 4], [2, 2, Infinity]]) {
      for (const log of [false, true]) {
        const series = line({ mark, x: range(y.length), y, low: y.map(() => 0), high: y, marker: 1 })
        const x = mark === 'bars' ? { label: 'x', categories: ['a', 'b', 'c'] } : { label: 'x', log }
        expect(chartToSvg(chart([series], { x, y: { label: 'y', log } }))).not.toMatch(
          /NaN|Infinity|undefined/,
        )
      }
    }
  },
)

test('an SVG has its title and axis titles, and keeps text as text', () => {
  const svg = chartToSvg(chart([line({ label: '<b>&\u0000' })], { title: '"</title><script>' }))
  expect(svg).toContain('>Time (s)<')
  expect(svg).toContain('>Rate (Mbps)<')
  expect(svg).toContain('&#60;b&#62;&#38; <')
  expect(svg).not.toMatch(/<script|<b>/)
})

test('a step is read between its points, and a line only near them', () => {
  const spec = chart([line({ mark: 'step' }), line({ label: 'B', low: [9, 29, 19], high: [11, 31, 21] })])
  expect(readingsAt(spec, 2.5).map(({ text }) => text)).toEqual(['30 Mbps'])
  expect(readingsAt(spec, 2.9, 0.2).map(({ text }) => text)).toEqual(['30 Mbps', '20 Mbps (19 to 21)'])
})

test('a long table is sampled from its first row to its last', () => {
  const { head, rows, totalRows } = chartTable(chart([line({ x: range(1001), y: range(1001) })]), 3)
  expect(head).toEqual(['Time (s)', 'A (Mbps)'])
  expect(rows.map(([x]) => x)).toEqual(['0', '500', '1000'])
  expect(totalRows).toBe(1001)
})
