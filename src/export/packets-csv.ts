import { isDrop } from '../run/queries/happenings.ts'
import { EventKind, Fate } from '../run/codes.ts'
import type { Detail, EventTable, HopTable } from '../run/types.ts'
import { CHUNK_NAMES, type Scenario } from '../scenario/types.ts'
import { csvPieces, textCell, type Cell } from './csv.ts'

const COLUMNS = [
  'time_s',
  'event',
  'flow',
  'path',
  'chunk',
  'tsn',
  'bytes',
  'packet_id',
  'attempt',
  'a_rwnd_bytes',
  'gap_blocks',
  'link',
  'reason',
]
const DROP_REASONS: Record<number, string> = {
  [Fate.QueueFull]: 'queue_full',
  [Fate.Lost]: 'lost',
  [Fate.LinkDown]: 'link_down',
  [Fate.DroppedByUser]: 'dropped_by_user',
}
const TIME_DECIMALS = 9

/** A row for each packet that an endpoint sends or receives and for each that a link drops, in order of time. */
export function packetsCsv(scenario: Scenario, slices: Iterable<Detail>): Iterable<string> {
  return csvPieces(COLUMNS, packetRows(scenario, slices))
}

function* packetRows(scenario: Scenario, slices: Iterable<Detail>): Generator<Cell[]> {
  const flows = scenario.flows.map(({ id }) => textCell(id))
  const links = scenario.links.map(({ id }) => textCell(id))
  for (const { events, hops } of slices) {
    let hop = 0
    for (let row = 0; row <= events.length; row++) {
      const seconds = row < events.length ? events.seconds[row] : Infinity
      // A packet that finds a full queue is dropped at the moment it is sent, and must be listed after that.
      for (; hop < hops.length && hops.arriveSeconds[hop] < seconds; hop++) {
        if (isDrop(hops.fate[hop])) yield dropRow(hops, hop, flows, links)
      }
      if (row < events.length && isPacketEvent(events.kind[row])) yield endpointRow(events, row, flows)
    }
  }
}

function isPacketEvent(kind: EventKind): boolean {
  return kind === EventKind.Send || kind === EventKind.Receive
}

/** The cells from `flow` to `packet_id`. */
function packetCells(table: EventTable | HopTable, row: number, flows: string[]): Cell[] {
  const chunk = CHUNK_NAMES[table.chunk[row]]
  const path = chunk === 'CROSS' ? undefined : table.path[row]
  const tsn = chunk === 'DATA' || chunk === 'SACK' ? table.tsn[row] : undefined
  return [flows[table.flow[row]], path, chunk, tsn, table.bytes[row], table.packetId[row]]
}

function endpointRow(events: EventTable, row: number, flows: string[]): Cell[] {
  const chunk = CHUNK_NAMES[events.chunk[row]]
  return [
    events.seconds[row].toFixed(TIME_DECIMALS),
    events.kind[row] === EventKind.Send ? 'send' : 'receive',
    ...packetCells(events, row, flows),
    chunk === 'DATA' ? events.a[row] : undefined,
    chunk === 'SACK' ? events.a[row] : undefined,
    chunk === 'SACK' ? events.b[row] : undefined,
    undefined,
    undefined,
  ]
}

function dropRow(hops: HopTable, row: number, flows: string[], links: string[]): Cell[] {
  return [
    hops.arriveSeconds[row].toFixed(TIME_DECIMALS),
    'drop',
    ...packetCells(hops, row, flows),
    CHUNK_NAMES[hops.chunk[row]] === 'DATA' ? hops.attempt[row] : undefined,
    undefined,
    undefined,
    links[hops.channel[row] >> 1],
    DROP_REASONS[hops.fate[row]],
  ]
}
