import type { Estimate } from '../statistics.ts'
import { endsOf } from './estimates.ts'

/** The counterpart of a paper's figure. A value that is still to come is NaN. */
export interface Figure {
  title: string
  /** The label of the reading that it shows; none if it is the same under all. */
  reading?: string
  x: { label: string; unit?: string; log?: boolean; categories?: string[] }
  y: { label: string; unit?: string; fromZero?: boolean }
  series: FigureSeries[]
}

export interface FigureSeries {
  label: string
  mark?: 'points' | 'bars'
  /** The index of the path whose colour it takes. */
  path?: number
  x: number[]
  y: number[]
  /** The 95% interval. */
  low?: number[]
  high?: number[]
}

export const TIME = { label: 'Time', unit: 's' }
export const THROUGHPUT = { label: 'Throughput', unit: 'Mbps' }

export function curve(label: string, x: number[], estimates: Estimate[]): FigureSeries {
  const ends = estimates.map(endsOf)
  const interval = { low: ends.map(([low]) => low), high: ends.map(([, high]) => high) }
  const isRandom = estimates.some(({ margin }) => margin !== null)
  return { label, x, y: estimates.map(({ mean }) => mean), ...(isRandom && interval) }
}

/** A bar for each of the x axis's categories. */
export function bars(label: string, estimates: Estimate[]): FigureSeries {
  return { ...curve(label, [...estimates.keys()], estimates), mark: 'bars' }
}

/** A line whose values arrive all at once. */
export function line(label: string, x: number[], y: number[] | undefined): FigureSeries {
  return { label, x, y: y ?? x.map(() => NaN) }
}

export function bufferAxis(sizesKib: number[]): Figure['x'] {
  return { label: 'Receive buffer', unit: 'KiB', categories: sizesKib.map(String) }
}
