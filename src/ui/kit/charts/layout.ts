import { greatest, max, range } from 'd3'
import { cutToWidth, firstThatFits, textWidth } from '../../../text/fit.ts'
import { formatNumber } from '../../../text/numbers.ts'
import type { Size } from '../canvas/useCanvas.ts'
import { axisTitle, rowsWithin, type Tick, ticksOf, xScale, yScale } from './axes.ts'
import { entriesOf, placeLabels, planLabels } from './labels.ts'
import { marksOf, type Scales } from './marks.ts'
import { type Box, colourOf, FONT_PX, type PathShape, segmentPath, type TextShape } from './shapes.ts'
import type { Look } from '../styles/palette.ts'
import type { Callout, ChartSpec } from './types.ts'

/** A chart in pixels. `marks` go first and are clipped to the plot; `paths` and `texts` are its frame. */
export interface Drawing extends Scales {
  plot: Box
  marks: PathShape[]
  paths: PathShape[]
  texts: TextShape[]
  /** Lies over everything else, the veil on a chart's future too. */
  callout?: Annotation
}

export type Annotation = Pick<Drawing, 'paths' | 'texts'>

/** `compact` has short labels, and units on the ticks in place of axis titles. */
export type Density = 'compact' | 'full'

const TILT_DEGREES = 30
/** In a lower plot, a callout would cover the lines. */
const LEAST_EMS_FOR_CALLOUT = 4.5

export function layOutChart(spec: ChartSpec, size: Size, look: Look, density: Density): Drawing {
  const fontPx = FONT_PX * look.scale
  const titlePx = density === 'full' ? fontPx * 1.6 : 0
  const { muted, text: ink } = look.palette
  const x = xScale(spec)
  const yTickCount = Math.max(2, Math.round((size.height - titlePx) / (fontPx * 3.4)))
  const y = yScale(spec, x)
  const yTicks = ticksOf(spec.y, y, yTickCount)
  const left = titlePx + (max(yTicks, (tick) => textWidth(tick.text, { px: fontPx })) ?? 0) + fontPx * 0.6
  const room = { left, top: fontPx * 0.6, right: size.width, bottom: size.height - titlePx - fontPx * 1.6 }

  const entries = entriesOf(spec, { x, y }, density === 'compact')
  const tiltPx = tiltRoom(spec, (room.right - left) * (entries.length > 0 ? 0.7 : 1), size.height, fontPx)
  room.bottom = Math.max(room.top + 1, room.bottom - tiltPx)
  const labels = planLabels(entries, room, look)
  const right = Math.max(left + 1, size.width - Math.max(fontPx * 1.8, labels.widthPx + 2))
  const plot = { ...room, right, top: Math.min(room.top + labels.heightPx, room.bottom - 1) }
  // A numeric axis that fits its data is inset, so that the first and last markers are whole.
  const inset = spec.x.categories || spec.x.max !== undefined ? 0 : Math.min(fontPx * 0.7, (right - left) / 4)
  x.range([left + inset, right - inset])
  y.range([plot.bottom, plot.top])

  const { paths, texts } = placeLabels(labels, plot, { x, y }, look)
  const grid = yTicks.map(({ value }) => segmentPath(left, y(value), right, y(value)))
  paths.unshift({ d: grid.join(''), stroke: muted, width: 1, opacity: 0.18 })
  for (const { value, text } of yTicks) {
    texts.push({ text, x: left - fontPx * 0.45, y: y(value), anchor: 'end', fill: muted })
  }
  const xTicks = roomyTicks(spec, { x, y }, fontPx, density)
  const notches = xTicks.map(({ value }) => segmentPath(x(value), plot.bottom, x(value), plot.bottom + 3))
  const baseline = segmentPath(left, plot.bottom, right, plot.bottom)
  paths.push({ d: baseline + notches.join(''), stroke: muted, width: 1, opacity: 0.6 })
  for (const { value, text } of xTicks) {
    const place = { x: x(value), y: plot.bottom + fontPx, fill: muted }
    if (tiltPx === 0) texts.push({ ...place, text, anchor: 'middle' })
    else {
      const widthPx = Math.min(tiltPx * 2 + fontPx, place.x * 1.15)
      texts.push({
        ...place,
        text: cutToWidth(text, widthPx, { px: fontPx }),
        anchor: 'end',
        rotate: -TILT_DEGREES,
      })
    }
  }
  if (density === 'full') {
    const title = { anchor: 'middle', fill: ink } as const
    // A title too long to stand upright gives way to its unit, as the chart's own title names the measure.
    const yTitle = fitting([axisTitle(spec.y), spec.y.unit ?? spec.y.label], size.height, fontPx)
    texts.push({ ...title, text: axisTitle(spec.x), x: (left + right) / 2, y: size.height - fontPx * 0.7 })
    texts.push({ ...title, text: yTitle, x: fontPx * 0.7, y: (plot.top + plot.bottom) / 2, rotate: -90 })
  }
  const drawing = { x, y, plot, paths, texts, marks: marksOf(spec, { x, y }, look) }
  addRules(spec, drawing, look)
  addCutPeak(spec, drawing, look)
  const callout = plot.bottom - plot.top >= LEAST_EMS_FOR_CALLOUT * fontPx ? spec.callout : undefined
  return { ...drawing, callout: callout && layOutCallout(callout, drawing, look) }
}

/** The height that the names of categories need if they are too long to stand level. */
function tiltRoom(spec: ChartSpec, widthPx: number, heightPx: number, fontPx: number): number {
  const names = spec.x.categories ?? []
  const widest = max(names, (name) => textWidth(name, { px: fontPx })) ?? 0
  return widest * names.length <= widthPx ? 0 : Math.min(widest / 2, heightPx / 4)
}

function roomyTicks(spec: ChartSpec, { x }: Scales, fontPx: number, density: Density): Tick[] {
  const [left, right] = x.range()
  const suffix = density === 'compact' && spec.x.unit ? ` ${spec.x.unit}` : ''
  for (let count = Math.max(2, Math.round((right - left) / (fontPx * 5))); ; count--) {
    const ticks = ticksOf(spec.x, x, count).map((tick) => ({ ...tick, text: tick.text + suffix }))
    const crowded = ticks.some(
      (tick, index) =>
        index > 0 && x(tick.value) - x(ticks[index - 1].value) < textWidth(`${tick.text} `, { px: fontPx }),
    )
    if (!crowded || count === 1 || spec.x.categories) return ticks
  }
}

/** The first wording that fits whole. */
function fitting(wordings: string[], widthPx: number, fontPx: number): string {
  const font = { px: fontPx }
  return firstThatFits(wordings, widthPx, font) ?? cutToWidth(wordings[wordings.length - 1], widthPx, font)
}

function layOutCallout(callout: Callout, { x, y, plot }: Drawing, { palette, scale }: Look): Annotation {
  const fontPx = FONT_PX * scale
  const text = fitting(callout.wordings, plot.right - plot.left, fontPx)
  const half = textWidth(text, { px: fontPx }) / 2
  const [px, py] = [x(callout.x), y(callout.y)]
  const middle = Math.max(plot.left + half, Math.min(plot.right - half, px))
  const d = segmentPath(px, py - 2, px, Math.min(py - 2, plot.top + fontPx * 1.1))
  return {
    paths: [{ d, stroke: palette.muted, width: scale }],
    texts: [{ text, x: middle, y: plot.top + fontPx * 0.55, anchor: 'middle', fill: palette.text }],
  }
}

/** Of the lines that run off the top, names the highest and its peak. */
function addCutPeak(spec: ChartSpec, { x, y, plot, texts }: Drawing, { palette, scale }: Look): void {
  const [fromX, toX] = x.domain()
  const peaks = spec.series.flatMap((series) => {
    if (series.reach === undefined) return []
    const rows = range(...rowsWithin(series, fromX, toX))
    const row = greatest(rows, (at) => series.y[at])
    if (row === undefined) return []
    const value = series.y[row]
    return { series, value, px: x(series.x[row]), isLevel: rows.every((at) => series.y[at] === value) }
  })
  const peak = greatest(peaks, ({ value }) => value)
  if (!peak || peak.value <= y.domain()[1]) return
  const fontPx = FONT_PX * scale
  const [name, value] = [peak.series.shortLabel || peak.series.label, formatNumber(peak.value)]
  const text = fitting(
    [`↑ ${name} ${peak.isLevel ? 'is' : 'peaks at'} ${value} ${spec.y.unit ?? ''}`.trim(), `↑ ${value}`],
    plot.right - plot.left,
    fontPx,
  )
  // Beside the peak, or at the end that is further from a callout's stroke.
  const { callout } = spec
  const wantedPx = !callout ? peak.px + fontPx : callout.x < (fromX + toX) / 2 ? plot.right : plot.left
  texts.push({
    text,
    x: Math.max(plot.left, Math.min(plot.right - textWidth(text, { px: fontPx }), wantedPx)),
    y: plot.top + fontPx * (callout ? 1.75 : 0.65),
    anchor: 'start',
    fill: colourOf(peak.series.colour, palette, 'text'),
  })
}

function addRules(spec: ChartSpec, { x, y, plot, paths, texts }: Drawing, { palette, scale }: Look): void {
  const fontPx = FONT_PX * scale
  const style = { stroke: palette.muted, width: scale, dash: [4 * scale, 3 * scale] }
  let uprights = 0
  for (const { axis, value, label } of spec.rules ?? []) {
    const at = axis === 'x' ? x(value) : y(value)
    const caption = { text: label, fill: palette.muted }
    if (axis === 'y' && at >= plot.top && at <= plot.bottom) {
      paths.push({ d: segmentPath(plot.left, at, plot.right, at), ...style })
      const offset = at - plot.top < fontPx ? fontPx * 0.75 : -fontPx * 0.7
      texts.push({ ...caption, x: plot.left + 4, y: at + offset, anchor: 'start' })
    } else if (axis === 'x' && at >= plot.left && at <= plot.right) {
      paths.push({ d: segmentPath(at, plot.top, at, plot.bottom), ...style })
      const before = at > (plot.left + plot.right) / 2
      const height = plot.bottom - fontPx * (0.8 + 1.2 * uprights++)
      texts.push({ ...caption, x: at + (before ? -4 : 4), y: height, anchor: before ? 'end' : 'start' })
    }
  }
}
