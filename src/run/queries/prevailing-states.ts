import { bisectRight } from 'd3-array'
import type { Series } from '../types.ts'

/**
 * For a series of states numbered from 0: the one that takes most of each of so many steps of time. Before its
 * first point it is in state 0.
 */
export function prevailingStates(
  { seconds, values }: Series,
  fromSeconds: number,
  stepSeconds: number,
  steps: number,
): number[] {
  const spent: number[] = []
  let row = bisectRight(seconds, fromSeconds) - 1
  let since = fromSeconds
  return Array.from({ length: steps }, (_, step) => {
    const end = fromSeconds + (step + 1) * stepSeconds
    let longest = 0
    spent.fill(0)
    while (since < end) {
      const state = row < 0 ? 0 : values[row]
      const until = row + 1 < seconds.length && seconds[row + 1] <= end ? seconds[++row] : end
      while (spent.length <= state) spent.push(0)
      spent[state] += until - since
      if (spent[state] > spent[longest]) longest = state
      since = until
    }
    return longest
  })
}
