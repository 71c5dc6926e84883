import { range } from 'd3'
import { rateMbps } from '../../../run/series.ts'
import type { Series } from '../../../run/types.ts'
import { numberedPathName } from '../../../scenario/names.ts'
import { shorten } from '../../../scenario/quote.ts'
import type { ChartSeries, ChartSpec } from '../../kit/charts/types.ts'
import type { Interval } from '../../kit/charts/zoom.ts'
import { type Followed, pathNamesOf } from '../../store/followed.ts'

type Values = Pick<ChartSeries, 'mark' | 'x' | 'y'>

export const PER_KIB = 1 / 1024
const SHORT_LABEL_CHARACTERS = 8
const SAMPLES = 240
/** Rates are means over this share of the interval on show, and over no less than the floor. */
const AVERAGE_SHARE = 1 / 40
const SHORTEST_AVERAGE_SECONDS = 0.05

export function timeAxis([min, max]: Interval): ChartSpec['x'] {
  return { label: 'Time', unit: 's', min, max }
}

export function ofPath(
  followed: Followed,
  index: number,
): Required<Pick<ChartSeries, 'label' | 'shortLabel' | 'colour'>> {
  const label = pathNamesOf(followed)[index]
  return {
    label,
    shortLabel:
      label === numberedPathName(index) ? String(index + 1) : shorten(label, SHORT_LABEL_CHARACTERS),
    colour: { path: index },
  }
}

export function steps({ seconds, values }: Series, factor = 1): Values {
  return { mark: 'step', x: seconds, y: factor === 1 ? values : values.map((value) => value * factor) }
}

/** A line through `read` of each short stretch that ends at an evenly spaced moment. */
export function averaged(
  [from, to]: Interval,
  untilSeconds: number,
  read: (from: number, to: number) => number,
): Values {
  const overSeconds = Math.max(SHORTEST_AVERAGE_SECONDS, (to - from) * AVERAGE_SHARE)
  const x = range(SAMPLES + 1)
    .map((step) => from + (step * (to - from)) / SAMPLES)
    .filter((seconds) => seconds <= untilSeconds)
  return { mark: 'line', x, y: x.map((seconds) => read(Math.max(0, seconds - overSeconds), seconds)) }
}

export function rates(totalBytes: Series, interval: Interval, untilSeconds: number): Values {
  return averaged(interval, untilSeconds, (from, to) => rateMbps(totalBytes, from, to))
}
