import { formatWithMargin, roundToDecimals } from '../../text/numbers.ts'
import type { Estimate } from '../statistics.ts'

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
