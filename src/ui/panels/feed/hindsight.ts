import { eventsByTsn, hopsByTsn } from '../../../run/queries/tsn-index.ts'
import { EventKind, Fate } from '../../../run/codes.ts'
import type { Followed } from '../../store/followed.ts'

/** Whether a copy of a chunk that left before a moment reached the receiver, sooner or later. */
export function hadNotBeenLost({ run, flowIndex }: Followed, tsn: number, seconds: number): boolean {
  const { events, hops } = run.detail
  const rows = eventsByTsn(run, flowIndex).rows(tsn)
  const earlier = rows.filter((row) => events.kind[row] === EventKind.Send && events.seconds[row] < seconds)
  return hopsByTsn(run, flowIndex)
    .rows(tsn)
    .some(
      (row) =>
        hops.fate[row] === Fate.Arrived &&
        earlier.some((sent) => events.packetId[sent] === hops.packetId[row]),
    )
}
