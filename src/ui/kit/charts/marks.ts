import { area, curveLinear, curveStepAfter, line, range } from 'd3'
import { isStepped, type Scale } from './axes.ts'
import { boxPath, colourOf, markersOf, type PathShape, segmentPath, strokeOf } from './shapes.ts'
import type { Look } from '../styles/palette.ts'
import { thinLine, thinPoints } from './thin.ts'
import type { ChartSeries, ChartSpec } from './types.ts'

export interface Scales {
  x: Scale
  y: Scale
}

/** With no more points than this, a line has a marker on each. */
const FEW_POINTS = 24
const MARKER_SPACING_PX = 90
/** Far enough out to look right when clipped, near enough that dashes stay cheap to draw. */
const OVERSHOOT_PX = 2000
const BAR_GROUP_SHARE = 0.76

export function marksOf(spec: ChartSpec, scales: Scales, look: Look): PathShape[] {
  return spec.series.flatMap((series, index) => {
    if (series.valueNames) return []
    if (series.mark === 'bars') return barMarks(spec, series, scales, look)
    if (series.mark === 'points') return pointMarks(series, scales, look)
    return lineMarks(series, index / spec.series.length, scales, look)
  })
}

/** The pixel column of a point: bars of several series stand side by side. */
export function pointX(spec: ChartSpec, series: ChartSeries, row: number, x: Scale): number {
  if (series.mark !== 'bars') return x(series.x[row])
  const bars = spec.series.filter(({ mark }) => mark === 'bars')
  // Series that never share a category need not make room for each other.
  const sharing = bars.filter((other) => Array.from(other.x).includes(series.x[row]))
  return x(series.x[row]) + (sharing.indexOf(series) - (sharing.length - 1) / 2) * barWidth(spec, x)
}

function barWidth(spec: ChartSpec, x: Scale): number {
  const counts = new Map<number, number>()
  for (const series of spec.series.filter(({ mark }) => mark === 'bars')) {
    for (const value of Array.from(series.x)) counts.set(value, (counts.get(value) ?? 0) + 1)
  }
  return ((x(1) - x(0)) * BAR_GROUP_SHARE) / Math.max(1, ...counts.values())
}

function pixelsOf(y: Scale): (value: number) => number {
  const [bottom, top] = y.range()
  return (value) => Math.max(top - OVERSHOOT_PX, Math.min(bottom + OVERSHOOT_PX, y(value)))
}

function lineMarks(series: ChartSeries, phase: number, { x, y }: Scales, look: Look): PathShape[] {
  const [left, right] = x.range()
  const stepped = isStepped(series)
  const yPx = pixelsOf(y)
  const rows = thinLine(series, x)
  if (rows.length === 0) return []
  const places = rows.map((row) => [x(series.x[row]), yPx(series.y[row])] as [number, number])
  if (stepped) {
    places[0][0] = Math.max(left, places[0][0])
    const last = places[places.length - 1]
    places.push([Math.max(last[0], Math.min(right, x(series.untilX ?? x.domain()[1]))), last[1]])
  }
  const curve = stepped ? curveStepAfter : curveLinear
  const isDrawn = ([px, py]: number[]): boolean => Number.isFinite(px + py)
  const fill = colourOf(series.colour, look.palette)
  if (series.mark === 'backdrop') {
    return [{ d: area().digits(1).curve(curve).defined(isDrawn).y0(y.range()[0])(places) ?? '', fill }]
  }
  const shapes: PathShape[] = []
  const { low, high } = series
  if (low && high) {
    const band = area<number>(
      (row) => x(series.x[row]),
      (row) => (Number.isNaN(yPx(low[row])) ? y.range()[0] : yPx(low[row])),
      (row) => yPx(high[row]),
    ).defined((row) => Number.isFinite(x(series.x[row]) + low[row] + yPx(high[row])))
    shapes.push({ d: band.digits(1).curve(curve)(rows) ?? '', fill, opacity: 0.18 })
  }
  shapes.push({ d: line().digits(1).curve(curve).defined(isDrawn)(places) ?? '', ...strokeOf(series, look) })
  const everyPoint = !stepped && series.x.length <= FEW_POINTS
  if (series.marker !== undefined || (everyPoint && rows.length === 1)) {
    const marked = everyPoint ? places : spacedAlong(places, stepped, MARKER_SPACING_PX * look.scale, phase)
    shapes.push(markersOf(series, marked.filter(isDrawn), 6, look))
  }
  return shapes
}

/** Places on a line at even intervals. Each series has its own phase, so that lines that coincide show all. */
function spacedAlong(places: number[][], stepped: boolean, spacingPx: number, phase: number): number[][] {
  const drawn = places.filter(([px]) => Number.isFinite(px))
  if (drawn.length < 2) return drawn
  let next = 1
  const start = Math.max(0, drawn[0][0]) + spacingPx * (0.15 + 0.85 * phase)
  return range(start, drawn[drawn.length - 1][0], spacingPx).map((px) => {
    while (drawn[next][0] < px) next++
    const [[x0, y0], [x1, y1]] = [drawn[next - 1], drawn[next]]
    return [px, stepped ? y0 : y0 + ((y1 - y0) * (px - x0)) / (x1 - x0)]
  })
}

function errorBars(series: ChartSeries, rows: number[], xPx: (row: number) => number, y: Scale): string {
  const { low, high } = series
  if (!low || !high) return ''
  const yPx = pixelsOf(y)
  return rows
    .filter((row) => Number.isFinite(low[row] + yPx(high[row])))
    .map((row) => {
      const [px, top] = [xPx(row), yPx(high[row])]
      const bottom = Number.isNaN(yPx(low[row])) ? y.range()[0] : yPx(low[row])
      const caps = [top, bottom].map((py) => segmentPath(px - 3, py, px + 3, py))
      return segmentPath(px, top, px, bottom) + caps.join('')
    })
    .join('')
}

function pointMarks(series: ChartSeries, { x, y }: Scales, look: Look): PathShape[] {
  const rows = thinPoints(series, x, y, series.x.length > FEW_POINTS ? 2 : 0.5).filter((row) =>
    Number.isFinite(x(series.x[row])),
  )
  const [left, right] = x.range()
  const sizePx = Math.max(2.4, Math.min(7, (right - left) / rows.length))
  const places = rows.map((row) => [x(series.x[row]), y(series.y[row])])
  const d = errorBars(series, rows, (row) => x(series.x[row]), y)
  return [
    { d, stroke: colourOf(series.colour, look.palette), width: look.scale },
    markersOf(series, places, sizePx, look),
  ]
}

function barMarks(spec: ChartSpec, series: ChartSeries, { x, y }: Scales, look: Look): PathShape[] {
  const rows = range(series.x.length).filter((row) => Number.isFinite(y(series.y[row])))
  const half = Math.min(barWidth(spec, x) * 0.46, 36 * look.scale)
  const xPx = (row: number): number => pointX(spec, series, row, x)
  const base = spec.y.log ? y.range()[0] : y(0)
  const bars = rows.map((row) =>
    boxPath({ left: xPx(row) - half, right: xPx(row) + half, top: y(series.y[row]), bottom: base }),
  )
  const { surface, text } = look.palette
  const feet = series.marker === undefined ? [] : rows.map((row) => [xPx(row), base - 7 * look.scale])
  return [
    { d: bars.join(''), fill: colourOf(series.colour, look.palette), opacity: series.light ? 0.5 : 1 },
    { d: markersOf(series, feet, 7, look).d, fill: surface, stroke: text, width: 0.7 * look.scale },
    { d: errorBars(series, rows, xPx, y), stroke: text, width: look.scale },
  ]
}
