import { Chunk } from '../../network/packet.ts'
import { MTU_BYTES, SACK_ENTRY_BYTES } from '../../sctp/sizes.ts'
import { DecisionKind, Discard, EventKind, isTakenIn, type EventTable, type Run } from '../types.ts'
import { isDrop } from './happenings.ts'
import { eventsByTsn, hopsByTsn } from './tsn-index.ts'

/** A row of one of the detail's tables. The hops are those that dropped the chunk, and a SACK is the one that acked it. */
export interface LifeStep {
  seconds: number
  table: 'events' | 'hops' | 'decisions'
  row: number
}

/** The row in which the sender first hears of a chunk that the receiver has kept, or -1. */
function ackingSack(events: EventTable, rows: number[], flowIndex: number, tsn: number): number {
  const { kind, chunk, flow, packetId, bytes, a } = events
  const evictedAt =
    rows.findLast((row) => kind[row] === EventKind.Discarded && a[row] === Discard.Evicted) ?? -1
  const takenAt = rows.find((row) => row > evictedAt && isTakenIn(kind[row])) ?? events.length
  let firstId = Infinity
  for (let row = takenAt; row < events.length; row++) {
    if (chunk[row] !== Chunk.SACK || flow[row] !== flowIndex) continue
    // A SACK that is full may have had no room for this chunk's gap block.
    const shows = events.tsn[row] >= tsn || bytes[row] + SACK_ENTRY_BYTES <= MTU_BYTES
    if (kind[row] === EventKind.Send) firstId = Math.min(firstId, packetId[row])
    else if (packetId[row] >= firstId && shows) return row
  }
  return -1
}

/** Everything that the detail records of one TSN, in order. Empty if it holds nothing. */
export function lifeOf(run: Run, flowIndex: number, tsn: number): LifeStep[] {
  const { events, hops, decisions } = run.detail
  const steps: LifeStep[] = []
  const rows = eventsByTsn(run, flowIndex).rows(tsn)
  for (const row of [...rows, ackingSack(events, rows, flowIndex, tsn)].filter((each) => each >= 0)) {
    steps.push({ seconds: events.seconds[row], table: 'events', row })
  }
  for (const row of hopsByTsn(run, flowIndex).rows(tsn)) {
    if (isDrop(hops.fate[row])) steps.push({ seconds: hops.arriveSeconds[row], table: 'hops', row })
  }
  for (let row = decisions.tsn.indexOf(tsn); row >= 0; row = decisions.tsn.indexOf(tsn, row + 1)) {
    if (decisions.flow[row] === flowIndex && decisions.kind[row] !== DecisionKind.Stall) {
      steps.push({ seconds: decisions.seconds[row], table: 'decisions', row })
    }
  }
  // Within one instant: a report, the decision that it leads to, the sending, and a drop at a full queue.
  const rank = ({ table, row }: LifeStep): number =>
    table === 'hops' ? 3 : table === 'decisions' ? 1 : events.kind[row] === EventKind.Send ? 2 : 0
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
