import { bisectRight } from 'd3-array'
import type { Run, Series, SeriesSet } from './types.ts'

/** The value in force at a time, or `fallback` before the first. */
export function valueAt(series: Series, seconds: number, fallback = 0): number {
  const index = bisectRight(series.seconds, seconds) - 1
  return index < 0 ? fallback : series.values[index]
}

/** How fast a running total of bytes grew between two times. */
export function rateMbps(totalBytes: Series, fromSeconds: number, toSeconds: number): number {
  const bytes = valueAt(totalBytes, toSeconds) - valueAt(totalBytes, fromSeconds)
  return toSeconds > fromSeconds ? (bytes * 8) / (toSeconds - fromSeconds) / 1e6 : 0
}

export function hasDetail(run: Run, fromSeconds: number, toSeconds = fromSeconds): boolean {
  return run.detail.fromSeconds <= fromSeconds && toSeconds <= run.detail.toSeconds
}

/** The most exact series that cover a moment or an interval. */
export function seriesCovering(run: Run, fromSeconds: number, toSeconds = fromSeconds): SeriesSet {
  return hasDetail(run, fromSeconds, toSeconds) ? run.detail.series : run.overview
}
