import { interpolateCividis, lab, scaleSequential } from 'd3'
import { formatNumber } from '../../../text/numbers.ts'
import { PALETTES } from '../styles/palette.ts'
import { element, escapeXml, svgDocument } from './svg.ts'
import type { HeatMapSpec } from './types.ts'

const CELL = { width: 76, height: 34 }
const MARGIN = { left: 130, top: 56, bottom: 60, right: 16 }
/** The lightness at which black and white text are equally legible. */
const DARK_BELOW = 49

export function heatColours({ domain }: HeatMapSpec, value: number): { background: string; color: string } {
  const background = scaleSequential(domain, interpolateCividis)(value)
  return { background, color: lab(background).l < DARK_BELOW ? '#ffffff' : '#000000' }
}

export function heatMapToSvg(spec: HeatMapSpec): string {
  const right = MARGIN.left + CELL.width * spec.x.categories.length
  const bottom = MARGIN.top + CELL.height * spec.y.categories.length
  const text = (words: string, x: number, y: number, more = {}): string =>
    element(
      'text',
      { x, y: y + 4, fill: PALETTES.light.text, 'text-anchor': 'middle', ...more },
      escapeXml(words),
    )
  const middleOf = (column: number, row: number): [number, number] => [
    MARGIN.left + CELL.width * (column + 0.5),
    MARGIN.top + CELL.height * (row + 0.5),
  ]
  const cells = spec.cells.flatMap((values, row) =>
    values.flatMap((value, column) => {
      if (Number.isNaN(value)) return []
      const [x, y] = middleOf(column, row)
      const { background, color } = heatColours(spec, value)
      return (
        element('rect', { x: x - CELL.width / 2, y: y - CELL.height / 2, ...CELL, fill: background }) +
        text(formatNumber(value), x, y, { fill: color })
      )
    }),
  )
  const labels = [
    ...spec.x.categories.map((name, column) => text(name, middleOf(column, 0)[0], bottom + 14)),
    ...spec.y.categories.map((name, row) =>
      text(name, MARGIN.left - 8, middleOf(0, row)[1], { 'text-anchor': 'end' }),
    ),
    text(spec.x.label, (MARGIN.left + right) / 2, bottom + 40),
    text(spec.y.label, 0, 0, { transform: `translate(18 ${(MARGIN.top + bottom) / 2}) rotate(-90)` }),
  ]
  return svgDocument(
    spec,
    { width: Math.max(480, right + MARGIN.right), height: bottom + MARGIN.bottom },
    [...cells, ...labels].join('\n'),
  )
}
