import { max, range, sort } from 'd3'
import { cutToWidth, textWidth } from '../../../text/fit.ts'
import { rowsWithin } from './axes.ts'
import type { Scales } from './marks.ts'
import {
  type Box,
  colourOf,
  FONT_PX,
  markersOf,
  type PathShape,
  segmentPath,
  strokeOf,
  type TextShape,
} from './shapes.ts'
import type { Look } from '../styles/palette.ts'
import type { ChartSeries, ChartSpec } from './types.ts'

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

/** A line that does not stretch the axis may lie wholly above the plot. */
function isInSight(series: ChartSeries, { x, y }: Scales): boolean {
  if (!series.clipped && series.reach === undefined) return series.x.length > 0
  const [[fromX, toX], [, topY]] = [x.domain(), y.domain()]
  const [first, end] = rowsWithin(series, fromX, toX)
  for (let row = first; row < end; row++) if (series.y[row] <= topY) return true
  return false
}

/** The lines to label: those in sight. Of clipped ones that share a label, the first bears it for all. */
export function entriesOf(spec: ChartSpec, scales: Scales, isShort: boolean): Entry[] {
  return spec.series
    .map((series) => ({ series, text: isShort ? (series.shortLabel ?? series.label) : series.label }))
    .filter(({ series, text }) => text !== '' && !series.valueNames && isInSight(series, scales))
    .filter(
      ({ text }) => !spec.x.categories?.includes(text) && (spec.series.length > 1 || text !== spec.y.label),
    )
    .filter(
      ({ series, text }, index, all) =>
        !series.clipped || all.findIndex((each) => each.text === text) === index,
    )
}

/** Labels stand beside the plot, in as many columns as its height demands; if too wide for that, in rows above it. */
export interface LabelPlan {
  columns: { entries: Entry[]; leftPx: number }[]
  widthPx: number
  rows: (Partial<Entry> & { text: string; leftPx: number; row: number })[]
  heightPx: number
  keyPx: number
}

const LINE_EMS = 1.15
/** The most of a chart's width, or else of its height, that labels may take. */
const MOST_SHARE = 0.38

export function planLabels(entries: Entry[], roomPx: Box, look: Look): LabelPlan {
  const keyPx = (entries.some(({ series, text }) => series.dash && text.length > 8) ? 24 : 15) * look.scale
  const plan = inColumns(entries, roomPx, keyPx, FONT_PX * look.scale)
  return plan.widthPx <= (roomPx.right - roomPx.left) * MOST_SHARE
    ? plan
    : inRows(entries, roomPx, keyPx, FONT_PX * look.scale)
}

/** Labels of like width share a column, so that short ones leave room for the long. */
function inColumns(entries: Entry[], roomPx: Box, keyPx: number, fontPx: number): LabelPlan {
  const perColumn = Math.max(1, Math.floor((roomPx.bottom - roomPx.top) / (fontPx * LINE_EMS)) + 1)
  const count = Math.ceil(entries.length / perColumn)
  const widthOf = ({ text }: Entry): number => keyPx + textWidth(text, { px: fontPx, bold: true })
  const byWidth = sort(entries, widthOf)
  let widthPx = 0
  const columns = range(count).map((column) => {
    const members = entries.filter(
      (entry) => Math.floor((byWidth.indexOf(entry) * count) / entries.length) === column,
    )
    const leftPx = widthPx
    widthPx += max(members, widthOf) ?? 0
    return { entries: members, leftPx }
  })
  return { columns, widthPx, rows: [], heightPx: 0, keyPx }
}

/** Labels that find no room are counted: the read-out, the table and the enlarged chart name them. */
function inRows(entries: Entry[], { top, right, bottom }: Box, keyPx: number, fontPx: number): LabelPlan {
  const linePx = fontPx * LINE_EMS
  const font = { px: fontPx, bold: true }
  const mostRows = Math.max(1, Math.floor(((bottom - top) * MOST_SHARE) / linePx))
  for (let count = entries.length; ; count--) {
    const rest = count < entries.length ? [{ text: `${entries.length - count} more` }] : []
    let [row, usedPx] = [0, 0]
    const rows = [...entries.slice(0, count), ...rest].map((entry) => {
      const text = cutToWidth(entry.text, right - keyPx, font)
      const widthPx = keyPx + textWidth(text, font)
      if (usedPx > 0 && usedPx + widthPx > right) [row, usedPx] = [row + 1, 0]
      usedPx += widthPx
      return { ...entry, text, row, leftPx: usedPx - widthPx }
    })
    if (row < mostRows || count === 0)
      return { columns: [], widthPx: 0, rows, heightPx: (row + 1) * linePx + 2, keyPx }
  }
}

function lastHeight(series: ChartSeries, { x, y }: Scales): number {
  const [fromX, toX] = x.domain()
  const [first, end] = rowsWithin(series, fromX, toX)
  for (let row = end - 1; row >= first; row--) if (Number.isFinite(y(series.y[row]))) return y(series.y[row])
  return y.range()[0]
}

/** A label follows a sample of its line. Beside the plot, it stands as near to that line's end as the others allow. */
export function placeLabels(
  { columns, rows, keyPx }: LabelPlan,
  plot: Box,
  scales: Scales,
  look: Look,
): { paths: PathShape[]; texts: TextShape[] } {
  const linePx = FONT_PX * look.scale * LINE_EMS
  const within = (py: number): number => Math.max(plot.top, Math.min(plot.bottom, py))
  const paths: PathShape[] = []
  const texts: TextShape[] = []
  const place = (series: ChartSeries | undefined, text: string, leftPx: number, y: number): void => {
    const left = leftPx + 4 * look.scale
    const right = left + keyPx - 6 * look.scale
    // A lone marker next to the plot would pass for one more point, so it follows its label.
    const shiftPx =
      series?.mark === 'points'
        ? textWidth(text, { px: FONT_PX * look.scale, bold: true }) + 2 * look.scale
        : 0
    if (series) paths.push(...sampleOf(series, left + shiftPx, right + shiftPx, y, look))
    const fill = colourOf(series?.colour ?? 'muted', look.palette, 'text')
    texts.push({
      text,
      x: shiftPx > 0 ? left : right + 2 * look.scale,
      y,
      anchor: 'start',
      fill,
      bold: series && !series.light,
    })
  }
  for (const { series, text, leftPx, row } of rows) place(series, text, leftPx, (row + 0.5) * linePx)
  for (const { entries, leftPx } of columns) {
    const members = entries
      .map((entry) => ({ ...entry, wanted: within(lastHeight(entry.series, scales)) }))
      .sort((a, b) => a.wanted - b.wanted)
    const wanted = members.map((member) => member.wanted)
    spread(wanted, linePx, plot.top, plot.bottom).forEach((y, index) =>
      place(members[index].series, members[index].text, plot.right + leftPx, y),
    )
  }
  return { paths, texts }
}

function sampleOf(series: ChartSeries, left: number, right: number, y: number, look: Look): PathShape[] {
  const line = { d: segmentPath(left, y, right, y), ...strokeOf(series, look) }
  if (series.mark === 'backdrop') return [{ ...line, width: 8 * look.scale }]
  const marker = markersOf(series, [[(left + right) / 2, y]], 6.5, look)
  if (series.mark !== 'line' && series.mark !== 'step') return [marker]
  return series.marker === undefined ? [line] : [line, marker]
}
