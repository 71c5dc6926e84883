import { bisector } from 'd3-array'
import { Discard, EventKind } from '../codes.ts'
import type { Run } from '../types.ts'
import { perFlow } from './per-flow.ts'

/** A chunk that reached the receiver, and that it refused or evicted for lack of room. */
export interface Rejection {
  seconds: number
  /** Among the detail's events. */
  row: number
  tsn: number
  evicted: boolean
}

/** In order of time. Duplicates are left out, as discarding one loses nothing. */
export const rejectionsOf = perFlow(({ detail: { events } }, flowIndex) => {
  const rejections: Rejection[] = []
  const next = (from: number): number => events.kind.indexOf(EventKind.Discarded, from)
  for (let row = next(0); row >= 0 && row < events.length; row = next(row + 1)) {
    if (events.flow[row] !== flowIndex || events.a[row] === Discard.Duplicate) continue
    const evicted = events.a[row] === Discard.Evicted
    rejections.push({ seconds: events.seconds[row], row, tsn: events.tsn[row], evicted })
  }
  return rejections
})

const byTime = bisector(({ seconds }: Rejection) => seconds)

/** After one moment, and up to another. */
export function rejectionsBetween(run: Run, flowIndex: number, from: number, to: number): Rejection[] {
  const all = rejectionsOf(run, flowIndex)
  return all.slice(byTime.right(all, from), byTime.right(all, to))
}

/** The TSN whose arrival caused the eviction in a row. Its own row follows those of the chunks that it evicts. */
export function evictorOf({ detail: { events } }: Run, evictionRow: number): number {
  let row = evictionRow
  while (events.kind[row] === EventKind.Discarded && events.a[row] === Discard.Evicted) row++
  return events.tsn[row]
}
