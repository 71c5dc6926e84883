import { bisectCenter, bisectRight, range } from 'd3'
import { formatNumber } from '../../../text/numbers.ts'
import { axisTitle, rowsWithin } from './axes.ts'
import type { ChartSeries, ChartSpec } from './types.ts'

export interface Reading {
  series: ChartSeries
  text: string
}

/** The row that speaks for a series at `x`: the step in force, or a point within `reach`. */
function rowAt(series: ChartSeries, x: number, reach: number): number | undefined {
  if (series.x.length === 0) return undefined
  if (series.mark === 'step')
    return x < series.x[0] || x > (series.untilX ?? Infinity) ? undefined : bisectRight(series.x, x) - 1
  const row = bisectCenter(series.x, x)
  return Math.abs(series.x[row] - x) <= reach ? row : undefined
}

function valueText({ y, low, high, valueNames }: ChartSeries, row: number, unit = ''): string {
  if (valueNames) return valueNames[y[row]] ?? ''
  const value = formatNumber(y[row]) + (unit && (unit.startsWith('%') ? unit : ` ${unit}`))
  const hasRange = low && high && Number.isFinite(low[row] + high[row])
  return hasRange ? `${value} (${formatNumber(low[row])} to ${formatNumber(high[row])})` : value
}

function readable(spec: ChartSpec): ChartSeries[] {
  return spec.series.filter((series) => series.mark !== 'backdrop' && series.x.length > 0)
}

export function readingsAt(spec: ChartSpec, x: number, reach = 0): Reading[] {
  return readable(spec).flatMap((series) => {
    const row = rowAt(series, x, reach)
    return row === undefined || Number.isNaN(series.y[row])
      ? []
      : [{ series, text: valueText(series, row, spec.y.unit) }]
  })
}

export function xText({ x: axis }: ChartSpec, value: number): string {
  return axis.categories?.[value] ?? `${formatNumber(value, 6)} ${axis.unit ?? ''}`.trim()
}

export function spoken(heading: string, readings: Reading[]): string {
  return [heading, ...readings.map(({ series, text }) => `${series.label} ${text}`)].join(', ')
}

/** Every x within the axis at which some series has a value, rising. */
export function distinctXs(spec: ChartSpec): number[] {
  const { min = -Infinity, max = Infinity } = spec.x
  const xs = new Set<number>()
  for (const series of readable(spec)) {
    const [first, end] = rowsWithin(series, min, max)
    for (let row = first; row < end; row++)
      if (series.x[row] >= min && series.x[row] <= max) xs.add(series.x[row])
  }
  return Array.from(Float64Array.from(xs).sort())
}

/** A column for each series and a row for each x, evenly sampled if `totalRows` are too many. */
export function chartTable(
  spec: ChartSpec,
  maxRows: number,
): { head: string[]; rows: string[][]; totalRows: number } {
  const xs = distinctXs(spec)
  const sampled = xs.length > maxRows
  const shown = sampled
    ? range(maxRows).map((row) => xs[Math.round((row * (xs.length - 1)) / (maxRows - 1))])
    : xs
  const columns = readable(spec)
  const cell = (series: ChartSeries, x: number): string => {
    // A dense line has a value everywhere, although its rows fall between those of other series.
    const row = rowAt(series, x, series.mark === 'line' && series.x.length > maxRows ? Infinity : 0)
    return row === undefined ? '' : valueText(series, row)
  }
  return {
    head: [
      axisTitle(spec.x),
      ...columns.map(({ label, valueNames }) => axisTitle({ label, unit: valueNames ? '' : spec.y.unit })),
    ],
    rows: shown.map((x) => [
      spec.x.categories?.[x] ?? formatNumber(x, 6),
      ...columns.map((series) => cell(series, x)),
    ]),
    totalRows: xs.length,
  }
}
