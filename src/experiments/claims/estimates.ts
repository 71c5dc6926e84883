import { formatWithMargin, roundToDecimals } from '../../text/numbers.ts'
import { criticalT, type Estimate } from '../statistics.ts'

/** One measure by scenario, and then by seed. Every scenario has as many seeds. */
export type Cells = number[][]

/** Unlike d3's, these pass a NaN on, so that no mean is shown before all its runs are in. */
export const total = (values: number[]): number => values.reduce((sum, value) => sum + value, 0)
export const average = (values: number[]): number => total(values) / values.length

/**
 * The mean over scenarios and seeds. The scenarios are fixed, so only the scatter within each widens the
 * interval; its degrees of freedom are those of Welch and Satterthwaite.
 */
export function meanOf(cells: Cells): Estimate {
  const seeds = cells[0].length
  const means = cells.map(average)
  const estimate = { count: seeds * cells.length, mean: average(means) }
  if (seeds === 1) return { ...estimate, margin: null }
  const variances = cells.map(
    (values, cell) => total(values.map((value) => (value - means[cell]) ** 2)) / (seeds - 1) / seeds,
  )
  const variance = total(variances)
  if (!(variance > 0)) return { ...estimate, margin: variance }
  const freedom = ((seeds - 1) * variance ** 2) / total(variances.map((each) => each ** 2))
  return { ...estimate, margin: (criticalT(Math.round(freedom)) * Math.sqrt(variance)) / cells.length }
}

export function scaled({ count, mean, margin }: Estimate, factor: number, offset = 0): Estimate {
  return { count, mean: factor * mean + offset, margin: margin === null ? null : Math.abs(factor) * margin }
}

export const exactly = (mean: number): Estimate => ({ count: 1, mean, margin: null })

export function endsOf({ mean, margin }: Estimate): [low: number, high: number] {
  return [mean - (margin ?? 0), mean + (margin ?? 0)]
}

/** Of runs that share their seeds, pair by pair. */
export function differenceOf(ours: Cells, theirs: Cells, weight = 1): Estimate {
  return meanOf(ours.map((values, cell) => values.map((value, run) => value - weight * theirs[cell][run])))
}

/** By how many percent one mean exceeds another, with an interval by the delta method. */
export function gainOf(ours: Cells, theirs: Cells): Estimate {
  const base = meanOf(theirs).mean
  const ratio = meanOf(ours).mean / base
  return { ...scaled(differenceOf(ours, theirs, ratio), 100 / base), mean: 100 * (ratio - 1) }
}

/** 2(x − y)/(x + y) in percent. The thesis's percentages fit one another in this form, and not as ratios. */
export function symmetricGainOf(ours: Cells, theirs: Cells): Estimate {
  const gain = gainOf(ours, theirs)
  const shrink = 200 / (200 + gain.mean)
  return { ...scaled(gain, shrink * shrink), mean: gain.mean * shrink }
}

/** "38.2 ± 1.5%": one decimal, or two where that would hide the figure or its interval. */
export function level({ mean, margin }: Estimate, unit = '%'): string {
  const isFine = margin ? margin < (Math.abs(mean) < 10 ? 0.5 : 0.05) : mean !== 0 && Math.abs(mean) < 0.1
  const decimals = isFine ? 2 : 1
  const sign = roundToDecimals(mean, decimals) < 0 ? '−' : ''
  return sign + formatWithMargin(Math.abs(mean), margin, decimals) + unit
}

/** "+7.1 ± 4.0%". */
export function change(estimate: Estimate, unit = '%'): string {
  return (estimate.mean > 0 ? '+' : '') + level(estimate, unit)
}

/** With the digits that its paper prints. */
export function publishedChange(percent: number): string {
  return `${percent > 0 ? '+' : '−'}${Math.abs(percent)}%`
}

export const withGoodput = (figure: string, goodput: string): string => `${figure} (goodput ${goodput})`
