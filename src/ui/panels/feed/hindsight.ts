import { least } from 'd3'
import { eventsByTsn, hopsByTsn } from '../../../run/queries/tsn-index.ts'
import { Discard, EventKind, Fate, isTakenIn } from '../../../run/codes.ts'
import type { Followed } from '../../store/followed.ts'

/** What came, sooner or later, of the copies of a chunk that left before a moment. */
export function fateOfEarlierCopies(
  { run, flowIndex }: Followed,
  tsn: number,
  seconds: number,
): 'lost' | 'kept' | 'discarded' {
  const { events, hops } = run.detail
  const rows = eventsByTsn(run, flowIndex).rows(tsn)
  const earlier = rows.filter((row) => events.kind[row] === EventKind.Send && events.seconds[row] < seconds)
  const lastArrival = hopsByTsn(run, flowIndex)
    .rows(tsn)
    .findLast(
      (row) =>
        hops.fate[row] === Fate.Arrived &&
        earlier.some((sent) => events.packetId[sent] === hops.packetId[row]),
    )
  if (lastArrival === undefined) return 'lost'
  const until = Math.max(seconds, hops.arriveSeconds[lastArrival])
  const isRejection = (row: number): boolean =>
    events.kind[row] === EventKind.Discarded && events.a[row] !== Discard.Duplicate
  const verdict = rows.findLast(
    (row) => events.seconds[row] <= until && (isTakenIn(events.kind[row]) || isRejection(row)),
  )
  return verdict !== undefined && isRejection(verdict) ? 'discarded' : 'kept'
}

/** Which copy of a chunk gets to the receiver first: the one that leaves at that moment, or an earlier one. */
export function firstToArrive(
  { run, flowIndex }: Followed,
  tsn: number,
  seconds: number,
): 'copy' | 'earlier' | undefined {
  const { events, hops } = run.detail
  const arrivals = hopsByTsn(run, flowIndex)
    .rows(tsn)
    .filter((row) => hops.fate[row] === Fate.Arrived)
  const first = least(arrivals, (row) => hops.arriveSeconds[row])
  if (first === undefined) return undefined
  const sent = eventsByTsn(run, flowIndex)
    .rows(tsn)
    .find((row) => events.kind[row] === EventKind.Send && events.packetId[row] === hops.packetId[first])
  if (sent === undefined || events.seconds[sent] > seconds) return undefined
  return events.seconds[sent] === seconds ? 'copy' : 'earlier'
}
