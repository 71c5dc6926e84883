import { bisectLeft, bisectRight } from 'd3-array'
import { hasDetail } from '../series.ts'
import type { Run } from '../types.ts'
import { adjacentHappening, happeningsOf } from './happenings.ts'

/** Enough to leave a stretch of detail, so that the next is simulated. */
const NUDGE_SECONDS = 1e-6

/** Where to go when the detail holds nothing further: just beyond it, or else to the run's start or end. */
export function beyondDetail({ detail, simulatedSeconds }: Run, direction: 1 | -1): number {
  return direction > 0
    ? Math.min(simulatedSeconds, detail.toSeconds + NUDGE_SECONDS)
    : Math.max(0, detail.fromSeconds - NUDGE_SECONDS)
}

/**
 * The time of the flow's next or previous event: a packet sent, forwarded, received or dropped, a chunk read,
 * or a decision. With a `flowIndex` of -1, of any flow. Outside the detail it stays put.
 */
export function stepFrom(run: Run, flowIndex: number, seconds: number, direction: 1 | -1): number {
  if (!hasDetail(run, seconds)) return seconds
  const { events, hops } = run.detail
  const nearestIn = (times: Float64Array, flows: Uint8Array): number | undefined => {
    let row = direction > 0 ? bisectRight(times, seconds) : bisectLeft(times, seconds) - 1
    while (flowIndex >= 0 && row >= 0 && row < times.length && flows[row] !== flowIndex) row += direction
    return times[row]
  }
  const candidates = [
    nearestIn(events.seconds, events.flow),
    nearestIn(hops.arriveSeconds, hops.flow),
    adjacentHappening(happeningsOf(run, flowIndex, null), seconds, direction)?.seconds,
    beyondDetail(run, direction),
  ].filter((candidate) => candidate !== undefined)
  return direction > 0 ? Math.min(...candidates) : Math.max(...candidates)
}
