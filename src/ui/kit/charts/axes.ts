import {
  bisectLeft,
  bisectRight,
  greatest,
  range,
  scaleLinear,
  scaleLog,
  type ScaleContinuousNumeric,
} from 'd3'
import { formatNumber } from '../../../text/numbers.ts'
import type { Axis, ChartSeries, ChartSpec } from './types.ts'

export type Scale = ScaleContinuousNumeric<number, number>

const CALLOUT_HEADROOM = 1.3

export interface Tick {
  value: number
  text: string
}

export function axisTitle({ label, unit }: Axis): string {
  return unit ? `${label} (${unit})` : label
}

export function isStepped(series: Pick<ChartSeries, 'mark'>): boolean {
  return series.mark === 'step' || series.mark === 'backdrop'
}

/** The rows of a series that bear on an interval: for all but points, also those that lead into and out of it. */
export function rowsWithin(
  series: Pick<ChartSeries, 'mark' | 'x'>,
  fromX: number,
  toX: number,
): [first: number, end: number] {
  const first = bisectLeft(series.x, fromX)
  const end = bisectRight(series.x, toX)
  if (isStepped(series)) return [Math.max(0, bisectRight(series.x, fromX) - 1), end]
  return series.mark === 'line' ? [Math.max(0, first - 1), Math.min(series.x.length, end + 1)] : [first, end]
}

export function peakOf(series: Pick<ChartSeries, 'mark' | 'x' | 'y'>, [fromX, toX]: number[]): number {
  return greatest(range(...rowsWithin(series, fromX, toX)).map((row) => series.y[row])) ?? 0
}

class Extent {
  min = Infinity
  max = -Infinity
  private readonly floor: number

  constructor(axis: Axis) {
    this.floor = axis.log ? 0 : -Infinity
  }

  add(values: ArrayLike<number>, first = 0, end = values.length, ceiling = Infinity): void {
    for (let row = first; row < end; row++) {
      const value = values[row]
      if (!(value > this.floor && value < Infinity)) continue
      if (value < this.min) this.min = value
      if (value > this.max) this.max = Math.max(this.max, Math.min(value, ceiling))
    }
  }
}

function scaleOver(axis: Axis, extent: Extent): Scale {
  const empty = extent.min > extent.max
  let min = axis.min ?? (empty ? Number(axis.log ?? 0) : extent.min)
  let max = axis.max ?? (empty ? min : extent.max)
  if (max <= min) {
    if (axis.log) [min, max] = [min / 2, min * 2]
    else if (min === 0 || axis.min !== undefined) max = min + 1
    else [min, max] = [min - 1, min + 1]
  }
  return (axis.log ? scaleLog() : scaleLinear()).domain([min, max])
}

function rulesOn(spec: ChartSpec, axis: 'x' | 'y'): number[] {
  return (spec.rules ?? []).filter((rule) => rule.axis === axis).map((rule) => rule.value)
}

export function xScale(spec: ChartSpec): Scale {
  if (spec.x.categories) return scaleLinear().domain([-0.5, spec.x.categories.length - 0.5])
  const extent = new Extent(spec.x)
  if (spec.x.min === undefined || spec.x.max === undefined) {
    for (const series of spec.series) extent.add(series.x)
    extent.add(rulesOn(spec, 'x'))
  }
  return scaleOver(spec.x, extent)
}

/** Fits what lies within the x axis, and ends on the next round number, which need not have a tick. */
export function yScale(spec: ChartSpec, x: Scale): Scale {
  const extent = new Extent(spec.y)
  const [fromX, toX] = x.domain()
  for (const series of spec.series) {
    if (series.clipped || series.valueNames) continue
    const [first, end] = rowsWithin(series, fromX, toX)
    for (const values of [series.y, series.low, series.high])
      if (values) extent.add(values, first, end, series.reach)
  }
  extent.add(rulesOn(spec, 'y'))
  if (spec.callout) extent.add([extent.max * CALLOUT_HEADROOM])
  if (spec.y.fromZero !== false) extent.add([0])
  const scale = scaleOver(spec.y, extent).nice()
  const [min, max] = scale.domain()
  return scale.domain([spec.y.min ?? min, spec.y.max !== undefined && spec.y.max > min ? spec.y.max : max])
}

export function ticksOf(axis: Axis, scale: Scale, count: number): Tick[] {
  if (axis.categories) return axis.categories.map((text, value) => ({ value, text }))
  const values = axis.log ? logTicks(scale, count) : scale.ticks(count)
  return values
    .filter((value) => !axis.whole || Number.isInteger(value))
    .map((value) => ({ value, text: formatNumber(value, 10) }))
}

/** The finest of 1-2-5, decades, and every few decades that leaves the labels room. */
function logTicks(scale: Scale, count: number): number[] {
  const [min, max] = scale.domain()
  if (max / min < 5) return scaleLinear().domain([min, max]).ticks(count)
  const decades = Math.log10(max / min)
  const mantissas = decades * 3 <= count + 2 ? [1, 2, 5] : [1]
  const stride = Math.max(1, Math.ceil(decades / (count + 1)))
  return range(Math.floor(Math.log10(min)), Math.log10(max) + 1, stride)
    .flatMap((power) => mantissas.map((mantissa) => Number(`${mantissa}e${power}`)))
    .filter((value) => value >= min * 0.999 && value <= max * 1.001)
}
