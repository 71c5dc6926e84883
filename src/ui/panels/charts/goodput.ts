import { range, sum } from 'd3'
import { bisectRight } from 'd3-array'
import { perFlow, sctpFlowOf } from '../../../run/queries/per-flow.ts'
import { rateMbps } from '../../../run/series.ts'
import type { Series } from '../../../run/types.ts'
import { capacitySteps } from '../../../scenario/capacity.ts'
import { formatNumber } from '../../../text/numbers.ts'
import { peakOf } from '../../kit/charts/axes.ts'
import type { Callout, ChartSeries } from '../../kit/charts/types.ts'
import { flowOf, NO_FLOW } from '../../store/followed.ts'
import {
  arrivalRates,
  averaged,
  meanSeconds,
  rates,
  type Source,
  type Stretch,
  stretchOf,
  type Values,
} from './series.ts'

/** A flow's capacity over the whole run. */
interface CapacityLine {
  /** Each rate holds from its time until the next. */
  seconds: number[]
  mbps: number[]
  meanMbps(fromSeconds: number, toSeconds: number): number
}

const capacityLineOf = perFlow((run, flowIndex): CapacityLine => {
  const [seconds, mbps, megabits]: number[][] = [[], [], []]
  const megabitsBy = (at: number, step = bisectRight(seconds, at) - 1): number =>
    step < 0 ? 0 : megabits[step] + (at - seconds[step]) * mbps[step]
  for (const { fromSeconds, capacityMbps } of capacitySteps(run.scenario, sctpFlowOf(run, flowIndex))) {
    if (capacityMbps === mbps.at(-1)) continue
    megabits.push(megabitsBy(fromSeconds, seconds.length - 1))
    seconds.push(fromSeconds)
    mbps.push(capacityMbps)
  }
  return {
    seconds,
    mbps,
    meanMbps: (from, to) => (to > from ? (megabitsBy(to) - megabitsBy(from)) / (to - from) : 0),
  }
})

/** Data is delivered in bursts, as holes fill, so its mean is longer than that of packets arriving. */
const DELIVERY_MEAN_SECONDS = 1
/** A line so little above capacity is not seen to be. */
const NOTICEABLE_PERCENT = 103
/** Capacity may make the axis so many times as high as the flow's lines need. Beyond that it runs off the top. */
const MOST_HEADROOM = 3
/** Room above the lines for the words that then say where capacity lies. */
const NOTE_HEADROOM = 1.25

export function deliveryRates(deliveredBytes: Series, stretch: Stretch): Values {
  return rates(deliveredBytes, stretch, meanSeconds(stretch.interval, DELIVERY_MEAN_SECONDS))
}

export function goodputName({ interval }: Source): string {
  return `Goodput, ${formatNumber(meanSeconds(interval, DELIVERY_MEAN_SECONDS), 2)} s mean`
}

/** A chart and its callout ask for the same line. */
const goodputs = new WeakMap<Source, Values>()

export function goodput(source: Source): Values {
  const line = goodputs.get(source) ?? deliveryRates(source.own.deliveredBytes, stretchOf(source))
  goodputs.set(source, line)
  return line
}

function followsTrace(source: Source): boolean {
  if (source.flowIndex === NO_FLOW) return false
  const linkIds = flowOf(source).paths.flat()
  return source.run.scenario.links.some(
    (link) => (link.trace ?? link.reverseTrace) && linkIds.includes(link.id),
  )
}

/** Under a trace, every line of the chart is a mean over the same time, so that each can be held against capacity. */
export function throughput(arrivedBytes: Series, source: Source): Values {
  const overSeconds = followsTrace(source) ? meanSeconds(source.interval, DELIVERY_MEAN_SECONDS) : undefined
  return arrivalRates(arrivedBytes, source, overSeconds)
}

function capacityValues(source: Source): Values & { label: string } {
  const { run, flowIndex, interval } = source
  const { seconds, mbps, meanMbps } = capacityLineOf(run, flowIndex)
  if (!followsTrace(source)) return { label: 'Capacity', mark: 'step', x: seconds, y: mbps }
  const overSeconds = meanSeconds(interval, DELIVERY_MEAN_SECONDS)
  const read = (from: number, to: number): number => (to > from ? meanMbps(from, to) : mbps[0])
  const label = `Capacity, ${formatNumber(overSeconds, 2)} s mean`
  return { label, ...averaged(interval, run.simulatedSeconds, read, overSeconds) }
}

export function capacity(source: Source): ChartSeries {
  const line: ChartSeries = {
    ...capacityValues(source),
    shortLabel: 'capacity',
    colour: 'muted',
    light: true,
    dash: 1,
  }
  const own = [goodput(source), ...source.own.paths.map((path) => throughput(path.arrivedBytes, source))]
  const neededMbps = Math.max(...own.map((each) => peakOf(each, source.interval)))
  return neededMbps > 0 && peakOf(line, source.interval) > MOST_HEADROOM * neededMbps
    ? { ...line, reach: NOTE_HEADROOM * neededMbps }
    : line
}

/** Goodput as a percentage of what the links could carry in the same time. */
export function utilisation(source: Source): Values {
  const { meanMbps } = capacityLineOf(source.run, source.flowIndex)
  const overSeconds = meanSeconds(source.interval, DELIVERY_MEAN_SECONDS)
  const line = goodput(source)
  const capacityBefore = (to: number): number => meanMbps(Math.max(0, to - overSeconds), to)
  return { ...line, y: Array.from(line.x, (to, row) => (100 * line.y[row]) / (capacityBefore(to) || NaN)) }
}

/**
 * Says why a line of goodput or utilisation passes capacity, at its first peak that does. Only where more left
 * the buffer than came in: a mean over a few packets can pass capacity by the luck of where it starts.
 */
export function explainBurst(source: Source, line: Values): Callout | undefined {
  const { paths, deliveredBytes } = source.own
  const overSeconds = meanSeconds(source.interval, DELIVERY_MEAN_SECONDS)
  const percents = utilisation(source).y
  const exceedsArrivals = (to: number): boolean =>
    rateMbps(deliveredBytes, to - overSeconds, to) >
    sum(paths, (path) => rateMbps(path.arrivedBytes, to - overSeconds, to))
  let row = range(line.x.length).findIndex(
    (at) => percents[at] > NOTICEABLE_PERCENT && exceedsArrivals(line.x[at]),
  )
  if (row < 0) return undefined
  while (line.y[row + 1] >= line.y[row]) row++
  const hasReader =
    flowOf(source).readRateMbps !== undefined ||
    source.run.scenario.events.some((event) => 'set' in event && 'readRateMbps' in event.set)
  const wordings = hasReader
    ? ['above capacity: the application read data that had waited', 'burst of data that had waited']
    : [
        'above capacity: a missing packet arrived, and all that waited for it was delivered',
        'burst of data that had waited',
      ]
  return { x: line.x[row], y: line.y[row], wordings: [...wordings, 'burst'] }
}
