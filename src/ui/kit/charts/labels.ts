import { max, range, sort } from 'd3'
import { rowsWithin } from './axes.ts'
import type { Scales } from './marks.ts'
import {
  type Box,
  colourOf,
  FONT_PX,
  markersOf,
  type PathShape,
  segmentPath,
  shorten,
  strokeOf,
  type TextShape,
  textWidth,
} from './shapes.ts'
import type { Look } from '../styles/palette.ts'
import type { ChartSeries } from './types.ts'

/** Moves rising positions as little as it can so that they lie `gap` apart and within the limits. */
export function spread(wanted: number[], gap: number, min: number, limit: number): number[] {
  const groups: { start: number; count: number; sum: number }[] = []
  for (const position of wanted) {
    let group = { start: 0, count: 1, sum: position }
    for (;;) {
      const extent = (group.count - 1) * gap
      group.start = Math.max(min, Math.min(limit - extent, group.sum / group.count - extent / 2))
      const above = groups.at(-1)
      if (!above || above.start + above.count * gap <= group.start) break
      groups.pop()
      group = { start: 0, count: above.count + group.count, sum: above.sum + group.sum }
    }
    groups.push(group)
  }
  return groups.flatMap(({ start, count }) =>
    Array.from({ length: count }, (_, index) => start + index * gap),
  )
}

interface Entry {
  series: ChartSeries
  text: string
}

/** The labels beside a plot, in as many columns as its height demands. */
export interface LabelPlan {
  columns: { entries: Entry[]; leftPx: number; widthPx: number }[]
  widthPx: number
  keyPx: number
}

const LINE_EMS = 1.1

/** Labels of like width share a column, so that short ones leave room for the long. */
export function planLabels(entries: Entry[], roomPx: Box, look: Look): LabelPlan {
  const fontPx = FONT_PX * look.scale
  const perColumn = Math.max(1, Math.floor((roomPx.bottom - roomPx.top) / (fontPx * LINE_EMS)) + 1)
  const count = Math.ceil(entries.length / perColumn)
  const keyPx = (entries.some(({ series, text }) => series.dash && text.length > 8) ? 24 : 15) * look.scale
  const widthOf = ({ text }: Entry): number => keyPx + textWidth(text, fontPx)
  const byWidth = sort(entries, widthOf)
  const mostPx = (roomPx.right - roomPx.left) * 0.38
  let usedPx = 0
  const columns = range(count).map((column) => {
    const members = entries.filter(
      (entry) => Math.floor((byWidth.indexOf(entry) * count) / entries.length) === column,
    )
    const widthPx = Math.min(max(members, widthOf) ?? 0, (mostPx - usedPx) / (count - column))
    usedPx += widthPx
    return { entries: members, leftPx: usedPx - widthPx, widthPx }
  })
  return { columns, widthPx: usedPx, keyPx }
}

function lastHeight(series: ChartSeries, { x, y }: Scales): number {
  const [fromX, toX] = x.domain()
  const [first, end] = rowsWithin(series, fromX, toX)
  for (let row = end - 1; row >= first; row--) if (Number.isFinite(y(series.y[row]))) return y(series.y[row])
  return y.range()[0]
}

/** Each label stands as near to the end of its line as the others allow, after a sample of that line. */
export function placeLabels(
  { columns, keyPx }: LabelPlan,
  plot: Box,
  scales: Scales,
  look: Look,
): { paths: PathShape[]; texts: TextShape[] } {
  const fontPx = FONT_PX * look.scale
  const within = (py: number): number => Math.max(plot.top, Math.min(plot.bottom, py))
  const paths: PathShape[] = []
  const texts: TextShape[] = []
  for (const { entries, leftPx, widthPx } of columns) {
    const members = entries
      .map((entry) => ({ ...entry, wanted: within(lastHeight(entry.series, scales)) }))
      .sort((a, b) => a.wanted - b.wanted)
    const wanted = members.map((member) => member.wanted)
    const left = plot.right + leftPx + 4 * look.scale
    const right = left + keyPx - 6 * look.scale
    spread(wanted, fontPx * LINE_EMS, plot.top, plot.bottom).forEach((y, index) => {
      const { series, text } = members[index]
      const d = segmentPath(left, y, right, y)
      const isLine = series.mark === 'line' || series.mark === 'step'
      if (isLine) paths.push({ d, ...strokeOf(series, look) })
      if (series.mark === 'backdrop') paths.push({ d, ...strokeOf(series, look), width: 8 * look.scale })
      else if (!isLine || series.marker !== undefined) {
        paths.push(markersOf(series, [[(left + right) / 2, y]], 6.5, look))
      }
      const fill = colourOf(series.colour, look.palette, 'text')
      const shown = shorten(text, widthPx - keyPx, fontPx)
      texts.push({ text: shown, x: right + 2 * look.scale, y, anchor: 'start', fill, bold: !series.light })
    })
  }
  return { paths, texts }
}
