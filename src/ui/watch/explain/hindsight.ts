import { eventsByTsn } from '../../../engine/trace/queries/tsn-index.ts'
import { EventKind } from '../../../engine/trace/types.ts'
import type { Followed } from '../../store/run.ts'

/** Whether a copy of a chunk that left before a moment reached the receiver, sooner or later. */
export function hadNotBeenLost({ run, flowIndex }: Followed, tsn: number, seconds: number): boolean {
  const { events } = run.detail
  const rows = eventsByTsn(run, flowIndex).rows(tsn)
  const earlier = rows.filter((row) => events.kind[row] === EventKind.Send && events.seconds[row] < seconds)
  return rows.some(
    (row) =>
      events.kind[row] === EventKind.Receive &&
      earlier.some((sent) => events.packetId[sent] === events.packetId[row]),
  )
}
