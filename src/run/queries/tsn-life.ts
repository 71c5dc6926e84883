import { bisectLeft } from 'd3-array'
import { MTU_BYTES, SACK_ENTRY_BYTES } from '../sizes.ts'
import { Chunk, DecisionKind, Discard, EventKind, Fate, isTakenIn, NO_ROW } from '../codes.ts'
import type { Detail, Run } from '../types.ts'
import { isDrop } from './on-links.ts'
import { eventsByTsn, hopsByTsn } from './tsn-index.ts'

/** A row of one of the detail's tables. A hop is the chunk's drop or arrival, or the arrival of the SACK that acked it. */
export interface LifeStep {
  seconds: number
  table: 'events' | 'hops' | 'decisions'
  row: number
}

/** The hop by which the sender first hears of a chunk that the receiver has kept, or `NO_ROW`. */
function ackingSack({ events, hops }: Detail, rows: number[], flowIndex: number, tsn: number): number {
  const { kind, chunk, flow, a } = events
  const evictedAt =
    rows.findLast((row) => kind[row] === EventKind.Discarded && a[row] === Discard.Evicted) ?? NO_ROW
  let sent = rows.find((row) => row > evictedAt && isTakenIn(kind[row])) ?? events.length
  while (sent < events.length && (chunk[sent] !== Chunk.SACK || flow[sent] !== flowIndex)) sent++
  if (sent === events.length) return NO_ROW
  for (let row = bisectLeft(hops.arriveSeconds, events.seconds[sent]); row < hops.length; row++) {
    if (hops.chunk[row] !== Chunk.SACK || hops.flow[row] !== flowIndex || hops.fate[row] !== Fate.Arrived)
      continue
    // A SACK that is full may have had no room for this chunk's gap block.
    const shows = hops.tsn[row] >= tsn || hops.bytes[row] + SACK_ENTRY_BYTES <= MTU_BYTES
    if (hops.packetId[row] >= events.packetId[sent] && shows) return row
  }
  return NO_ROW
}

/** Everything that the detail records of one TSN, in order. Empty if it holds nothing. */
export function lifeOf(run: Run, flowIndex: number, tsn: number): LifeStep[] {
  const { events, hops, decisions } = run.detail
  const steps: LifeStep[] = []
  const rows = eventsByTsn(run, flowIndex).rows(tsn)
  for (const row of rows) steps.push({ seconds: events.seconds[row], table: 'events', row })
  for (const row of [...hopsByTsn(run, flowIndex).rows(tsn), ackingSack(run.detail, rows, flowIndex, tsn)]) {
    if (row !== NO_ROW && (hops.fate[row] === Fate.Arrived || isDrop(hops.fate[row])))
      steps.push({ seconds: hops.arriveSeconds[row], table: 'hops', row })
  }
  for (let row = decisions.tsn.indexOf(tsn); row >= 0; row = decisions.tsn.indexOf(tsn, row + 1)) {
    if (decisions.flow[row] === flowIndex && decisions.kind[row] !== DecisionKind.Stall) {
      steps.push({ seconds: decisions.seconds[row], table: 'decisions', row })
    }
  }
  // Within one instant: an arrival, what it brings about, a decision, the sending, and a drop at a full queue.
  const rank = ({ table, row }: LifeStep): number => {
    if (table === 'hops') return isDrop(hops.fate[row]) ? 4 : 0
    return table === 'decisions' ? 2 : events.kind[row] === EventKind.Send ? 3 : 1
  }
  return steps.sort((a, b) => a.seconds - b.seconds || rank(a) - rank(b))
}

/** The missing reports that the sender has counted by a moment. */
export function reportsAt(
  { detail: { events } }: Run,
  life: LifeStep[],
  seconds: number,
): { intraPath: number; interPath: number } {
  const latest = life.findLast(
    (step) =>
      step.seconds <= seconds &&
      step.table === 'events' &&
      events.kind[step.row] === EventKind.ReportedMissing,
  )
  return { intraPath: latest ? events.a[latest.row] : 0, interPath: latest ? events.b[latest.row] : 0 }
}
