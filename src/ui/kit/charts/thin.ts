import { bisectLeft } from 'd3'
import { rowsWithin, type Scale } from './axes.ts'
import type { ChartSeries } from './types.ts'

/** Visits the rows of each column of the plot, so that the scale is asked once a column and not once a row. */
function eachColumn(
  series: ChartSeries,
  x: Scale,
  columnPx: number,
  visit: (first: number, end: number) => void,
): void {
  const [fromX, toX] = x.domain()
  const [first, end] = rowsWithin(series, fromX, toX)
  for (let row = first; row < end;) {
    const edge = x.invert((Math.floor(x(series.x[row]) / columnPx) + 1) * columnPx)
    const next = Number.isNaN(edge) ? row + 1 : bisectLeft(series.x, edge, row + 1, end)
    visit(row, next)
    row = next
  }
}

/** The rows that decide how a line looks: each pixel column's first, lowest, highest and last (M4, Jugel 2014). */
export function thinLine(series: ChartSeries, x: Scale): number[] {
  const { y } = series
  const rows: number[] = []
  eachColumn(series, x, 1, (first, end) => {
    let lowest = first
    let highest = first
    for (let row = first + 1; row < end; row++) {
      if (y[row] < y[lowest] || Number.isNaN(y[lowest])) lowest = row
      if (y[row] > y[highest] || Number.isNaN(y[highest])) highest = row
    }
    for (const row of [first, Math.min(lowest, highest), Math.max(lowest, highest), end - 1]) {
      if (row !== rows.at(-1)) rows.push(row)
    }
  })
  return rows
}

const NO_COLUMN = -1

/** One row for each small square of the plot that holds any. */
export function thinPoints(series: ChartSeries, x: Scale, y: Scale, cellPx: number): number[] {
  const [bottom, top] = y.range()
  const lastColumnIn = new Int32Array(Math.max(0, Math.ceil((bottom - top) / cellPx)) + 1).fill(NO_COLUMN)
  const rows: number[] = []
  eachColumn(series, x, cellPx, (first, end) => {
    for (let row = first; row < end; row++) {
      const cell = Math.round((y(series.y[row]) - top) / cellPx)
      if (!(cell >= 0 && cell < lastColumnIn.length) || lastColumnIn[cell] === first) continue
      lastColumnIn[cell] = first
      rows.push(row)
    }
  })
  return rows
}
