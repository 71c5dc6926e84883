import { bisectRight } from 'd3-array'
import type { Series } from '../types.ts'

/** For a series of states numbered from 0: the share of an interval spent in each. Before its first it is in 0. */
export function timeShares(
  { seconds, values }: Series,
  fromSeconds: number,
  toSeconds: number,
  states: number,
): number[] {
  const shares = new Array<number>(states).fill(0)
  let since = fromSeconds
  for (let row = bisectRight(seconds, fromSeconds) - 1; since < toSeconds; row++) {
    const until = Math.min(toSeconds, seconds[row + 1] ?? Infinity)
    shares[row < 0 ? 0 : values[row]] += (until - since) / (toSeconds - fromSeconds)
    since = until
  }
  return shares
}
