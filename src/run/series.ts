import type { Run, Series, SeriesSet } from './types.ts'

/** How many points lie at or before a time. As d3's `bisectRight`, whose calls to a comparator make it several times slower. */
export function pointsUpTo({ seconds }: Series, at: number): number {
  let low = 0
  let high = seconds.length
  while (low < high) {
    const middle = (low + high) >>> 1
    if (seconds[middle] > at) high = middle
    else low = middle + 1
  }
  return low
}

/** The value in force at a time, or `fallback` before the first. */
export function valueAt(series: Series, seconds: number, fallback = 0): number {
  const index = pointsUpTo(series, seconds) - 1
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
