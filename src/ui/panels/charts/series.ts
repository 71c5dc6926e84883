import { bisectRight, quantile, range } from 'd3'
import { resultOf } from '../../../run/queries/per-flow.ts'
import { lifeOf } from '../../../run/queries/tsn-life.ts'
import { pointsUpTo, seriesCovering, valueAt } from '../../../run/series.ts'
import type { FlowSeries, Series, SeriesSet } from '../../../run/types.ts'
import { numberedPathName } from '../../../scenario/names.ts'
import type { ChartSeries, ChartSpec } from '../../kit/charts/types.ts'
import type { Interval } from '../../kit/charts/zoom.ts'
import { type Followed, pathNamesOf } from '../../store/followed.ts'

export type Values = Pick<ChartSeries, 'mark' | 'x' | 'y' | 'untilX' | 'reach'>

export interface Source extends Followed {
  interval: Interval
  all: SeriesSet
  own: FlowSeries
  /** Otherwise several TCP rivals are drawn as one line. */
  showsEachRival?: boolean
}

export const PER_KIB = 1 / 1024
/** With more paths than this, a small chart has room only for their numbers. */
const MOST_NAMED_PATHS = 4
const SAMPLES = 240
const MEGABITS_PER_BYTE = 8 / 1e6
const AVERAGE_SHARE = { least: 1 / 40, most: 1 / 5 }
const PACKET_MEAN_SECONDS = 0.5
const SHORTEST_AVERAGE_SECONDS = 0.05
/** A spike is what lies so many times above the level that a line keeps under for this share of the time. */
const SPIKE = { times: 1.4, share: 0.95 }

export function sourceOf({ run, flowIndex }: Followed, interval: Interval): Source {
  // A mean at the left edge reaches back beyond it.
  const fromSeconds = Math.max(0, interval[0] - meanSeconds(interval, Infinity))
  const all = seriesCovering(run, fromSeconds, Math.min(interval[1], run.simulatedSeconds))
  return { run, flowIndex, interval, all, own: all.flows[flowIndex] }
}

/** From a TSN's first sending to the last thing that happened to it. */
export function lifeSpan({ run, flowIndex }: Followed, tsn: number | null): Interval | undefined {
  const life = tsn === null ? [] : lifeOf(run, flowIndex, tsn)
  return life.length > 0 ? [life[0].seconds, life[life.length - 1].seconds] : undefined
}

export function timeAxis([min, max]: Interval): ChartSpec['x'] {
  return { label: 'Time', unit: 's', min, max }
}

/** A path's own name, or else its bare number. */
export function pathTag(followed: Followed, index: number): string {
  const name = pathNamesOf(followed)[index]
  return name === numberedPathName(index) ? String(index + 1) : name
}

export function ofPath(
  followed: Followed,
  index: number,
): Required<Pick<ChartSeries, 'label' | 'shortLabel' | 'colour'>> {
  const names = pathNamesOf(followed)
  const label = names[index]
  return {
    label,
    shortLabel: names.length > MOST_NAMED_PATHS ? pathTag(followed, index) : label,
    colour: { path: index },
  }
}

const scaled = new WeakMap<Series['values'], { factor: number; values: Series['values'] }>()

/** Kept, as a chart asks again for the whole of a series whenever its window moves. */
function times(values: Series['values'], factor: number): Series['values'] {
  const known = scaled.get(values)
  if (known?.factor === factor) return known.values
  const product = Float64Array.from(values)
  for (let row = 0; row < product.length; row++) product[row] *= factor
  scaled.set(values, { factor, values: product })
  return product
}

export function steps({ seconds, values }: Series, factor = 1): Values {
  return { mark: 'step', x: seconds, y: factor === 1 ? values : times(values, factor) }
}

/** A gauge of the latest chunk or message, which has no latest once the transfer is over. */
export function whileFlowing({ run, flowIndex, interval }: Source, series: Series): Values {
  const { completionSeconds, abortedSeconds } = resultOf(run, flowIndex)
  const untilX = completionSeconds ?? abortedSeconds
  if (untilX === null) return steps(series)
  const count = untilX < interval[0] ? 0 : pointsUpTo(series, untilX)
  return { mark: 'step', x: series.seconds.subarray(0, count), y: series.values.subarray(0, count), untilX }
}

/** Steps whose brief spikes run off the chart, so as not to flatten the rest. */
export function spikesCut(line: Values, { interval, run }: Source): Values {
  const heights = averaged(interval, run.simulatedSeconds, (_, at) => line.y[bisectRight(line.x, at) - 1]).y
  const usual = quantile(Array.from(heights), SPIKE.share)
  return usual ? { ...line, reach: SPIKE.times * usual } : line
}

/** Rates are means over a stretch long enough to hold several packets, yet a small share of what is on show. */
export function meanSeconds([from, to]: Interval, wantedSeconds = PACKET_MEAN_SECONDS): number {
  const shown = to - from
  const within = Math.max(shown * AVERAGE_SHARE.least, Math.min(shown * AVERAGE_SHARE.most, wantedSeconds))
  return Math.max(SHORTEST_AVERAGE_SECONDS, within)
}

/** A line through `read` of each short stretch that ends at an evenly spaced moment. */
export function averaged(
  [from, to]: Interval,
  untilSeconds: number,
  read: (from: number, to: number) => number,
  overSeconds = meanSeconds([from, to]),
): Values {
  const x = range(SAMPLES + 1)
    .map((step) => from + (step * (to - from)) / SAMPLES)
    .filter((seconds) => seconds <= untilSeconds)
  return { mark: 'line', x, y: x.map((seconds) => read(Math.max(0, seconds - overSeconds), seconds)) }
}

/** A running total that is known only now and then grew in between: read as steps, it would seem to come in bursts. */
function sampledTotalAt(total: Series, at: number): number {
  const { seconds, values } = total
  const next = pointsUpTo(total, at)
  if (next === 0 || next === seconds.length) return values[next - 1] ?? 0
  const share = (at - seconds[next - 1]) / (seconds[next] - seconds[next - 1])
  return values[next - 1] + share * (values[next] - values[next - 1])
}

/** The stretch to chart, and how the totals in it were kept. */
export interface Stretch {
  interval: Interval
  untilSeconds: number
  isSampled: boolean
}

export function stretchOf({ interval, run, all }: Source): Stretch {
  return { interval, untilSeconds: run.simulatedSeconds, isSampled: all !== run.detail.series }
}

export function rates(
  totalBytes: Series,
  { interval, untilSeconds, isSampled }: Stretch,
  overSeconds?: number,
): Values {
  const at = isSampled ? sampledTotalAt : valueAt
  const read = (from: number, to: number): number =>
    to > from ? (MEGABITS_PER_BYTE * (at(totalBytes, to) - at(totalBytes, from))) / (to - from) : 0
  return averaged(interval, untilSeconds, read, overSeconds)
}

/** A packet counts from the arrival of the one before it, or else a steady path's line would ripple. */
export function arrivalRates(arrivedBytes: Series, source: Source, overSeconds?: number): Values {
  return rates(arrivedBytes, { ...stretchOf(source), isSampled: true }, overSeconds)
}
