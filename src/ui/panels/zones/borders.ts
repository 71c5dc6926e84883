// SMT's zones as the gauge shows them. A scenario stores pivots: the shares of the buffer that are free, from the
// fullest buffer up. The page speaks of borders: the percentage that is filled, from the empty buffer on.
import { roundToDecimals } from '../../../text/numbers.ts'

export function bordersOf(pivots: number[]): number[] {
  return pivots.map((free) => roundToDecimals(100 * (1 - free), 4)).toReversed()
}

/** The pivots after a border has moved. It stops short of its neighbours, and of the ends of the gauge. */
export function withBorderAt(pivots: number[], index: number, percent: number): number[] {
  const borders = bordersOf(pivots)
  const [least, most] = [(borders[index - 1] ?? 0) + 1, (borders[index + 1] ?? 100) - 1]
  if (least > most) return pivots
  const filled = Math.min(most, Math.max(least, Math.round(percent)))
  return pivots.with(pivots.length - 1 - index, roundToDecimals(1 - filled / 100, 6))
}

/** So many zones of equal width. Each waits for one report more than its fuller neighbour. */
export function evenZones(
  count: number,
  reportsWhenFull: number,
): { zonePivots: number[]; zoneThresholds: number[] } {
  const zoneThresholds = Array.from({ length: count }, (_, index) => reportsWhenFull + index)
  return {
    zonePivots: zoneThresholds.slice(1).map((_, index) => roundToDecimals((index + 1) / count, 2)),
    zoneThresholds,
  }
}
