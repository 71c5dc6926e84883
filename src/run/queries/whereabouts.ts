import { Discard, EventKind, isTakenIn, NO_ROW } from '../codes.ts'
import { hasDetail, valueAt } from '../series.ts'
import type { Run } from '../types.ts'
import { countUpTo, happeningsOf } from './happenings.ts'
import { isDrop } from './on-links.ts'
import { settingsOf } from './per-flow.ts'
import { eventsByTsn, hopsByTsn } from './tsn-index.ts'

/** Where a chunk is. Of several copies under way, the next to cross its link counts. */
export type Whereabouts =
  /** `hopRow` is its row in the detail's hops: the link that it is on, or that lost it. */
  | { state: 'queued' | 'travelling' | 'lost'; path: number; hopRow: number }
  /** The sender knows that it is gone; or the receiver had no room, and the sender does not know yet. */
  | { state: 'awaiting-resend' | 'refused' | 'evicted'; path: number }
  | { state: 'unsent' | 'arrived' | 'unknown' }

export function locateTsn(run: Run, flowIndex: number, tsn: number, seconds: number): Whereabouts {
  if (!hasDetail(run, seconds)) return { state: 'unknown' }
  const { events, hops, series, decisions, fromSeconds } = run.detail
  if (tsn <= valueAt(series.flows[flowIndex].cumulativeTsn, seconds)) return { state: 'arrived' }
  const threshold = settingsOf(run, flowIndex).options.fastRetransmitThreshold
  let [sentRow, arrived, rejectedRow, reportedLost] = [NO_ROW, false, NO_ROW, false]
  for (const row of eventsByTsn(run, flowIndex).rows(tsn)) {
    if (events.seconds[row] > seconds) break
    const kind = events.kind[row]
    if (kind === EventKind.Send) [sentRow, rejectedRow, reportedLost] = [row, NO_ROW, false]
    else if (kind === EventKind.ReportedMissing) reportedLost = events.a[row] >= threshold
    else if (isTakenIn(kind)) arrived = true
    else if (kind === EventKind.Discarded && events.a[row] !== Discard.Duplicate)
      [arrived, rejectedRow] = [false, row]
  }
  if (arrived) return { state: 'arrived' }

  const hopRows = hopsByTsn(run, flowIndex).rows(tsn)
  const hopRow = hopRows.find((row) => hops.enterSeconds[row] <= seconds && seconds < hops.arriveSeconds[row])

  if (hopRow !== undefined) {
    return {
      state: seconds < hops.departSeconds[hopRow] ? 'queued' : 'travelling',
      path: hops.path[hopRow],
      hopRow,
    }
  }
  if (sentRow !== NO_ROW) {
    const path = events.path[sentRow]
    const timeouts = happeningsOf(run, flowIndex, 'timeout')
    const timedOut = timeouts
      .slice(countUpTo(timeouts, events.seconds[sentRow]), countUpTo(timeouts, seconds))
      .some(({ row }) => decisions.path[row] === path)
    if (reportedLost || timedOut) return { state: 'awaiting-resend', path }
    if (rejectedRow !== NO_ROW)
      return { state: events.a[rejectedRow] === Discard.Evicted ? 'evicted' : 'refused', path }
  }
  const lostRow = hopRows.findLast((row) => isDrop(hops.fate[row]) && hops.arriveSeconds[row] <= seconds)
  if (lostRow !== undefined) return { state: 'lost', path: hops.path[lostRow], hopRow: lostRow }
  const mayPrecedeDetail = tsn < valueAt(series.flows[flowIndex].nextTsn, fromSeconds)
  return { state: mayPrecedeDetail ? 'unknown' : 'unsent' }
}
