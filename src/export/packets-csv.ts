import { isDrop } from '../run/queries/on-links.ts'
import { Chunk, Discard, EventKind, Fate } from '../run/codes.ts'
import type { Detail, EventTable, HopTable } from '../run/types.ts'
import { CHUNK_NAMES, type Scenario } from '../scenario/types.ts'
import { formatDecimals } from '../text/numbers.ts'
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
  [Fate.DroppedEarly]: 'red_early',
  [Fate.Lost]: 'lost',
  [Fate.LinkDown]: 'link_down',
  [Fate.DroppedByUser]: 'dropped_by_user',
}
const DISCARD_REASONS: Record<number, string> = {
  [Discard.Duplicate]: 'duplicate',
  [Discard.NoRoom]: 'no_room',
  [Discard.Evicted]: 'evicted',
}
const TIME_DECIMALS = 9

const isData = (chunk: Chunk): boolean => chunk === Chunk.DATA || chunk === Chunk.TCP_DATA
const isAck = (chunk: Chunk): boolean => chunk === Chunk.SACK || chunk === Chunk.TCP_ACK

/** A row for each packet that an endpoint sends, receives or discards, or a link drops, in order of time. */
export function packetsCsv(scenario: Scenario, slices: Iterable<Detail>): Iterable<string> {
  return csvPieces(COLUMNS, packetRows(scenario, slices))
}

function* packetRows(scenario: Scenario, slices: Iterable<Detail>): Generator<Cell[]> {
  const flows = scenario.flows.map(({ id }) => textCell(id))
  const links = scenario.links.map(({ id }) => textCell(id))
  const arrivals = scenario.flows.map(() => new Arrivals())
  for (const { events, hops } of slices) {
    let hop = 0
    for (let row = 0; row <= events.length; row++) {
      const seconds = row < events.length ? events.seconds[row] : Infinity
      // A packet that finds a full queue is dropped at the moment it is sent, and must be listed after that.
      for (; hop < hops.length && hops.arriveSeconds[hop] < seconds; hop++) {
        if (isDrop(hops.fate[hop])) yield dropRow(hops, hop, flows, links)
      }
      if (row === events.length) break
      const cells = isPacketEvent(events.kind[row]) ? endpointRow(events, row, flows) : undefined
      if (cells) yield cells
      if (events.chunk[row] !== Chunk.DATA) continue
      const discarded = arrivals[events.flow[row]].follow(events, row, cells)
      if (discarded) yield discardRow(events, row, discarded)
    }
  }
}

/** The `receive` rows of a flow's chunks that may yet be discarded: the latest, and those that wait in the buffer. */
class Arrivals {
  private latest: Cell[] | undefined
  private readonly held = new Map<number, Cell[] | undefined>()

  /** Takes each event of a DATA chunk in turn. For a discard, gives the row of the packet that brought it. */
  follow({ kind, tsn, a }: EventTable, row: number, cells: Cell[] | undefined): Cell[] | undefined {
    if (kind[row] === EventKind.Receive) this.latest = cells
    else if (kind[row] === EventKind.Held) this.held.set(tsn[row], this.latest)
    else if (kind[row] === EventKind.Ready || kind[row] === EventKind.Delivered) this.held.delete(tsn[row])
    if (kind[row] !== EventKind.Discarded) return undefined
    return a[row] === Discard.Evicted ? this.held.get(tsn[row]) : this.latest
  }
}

function discardRow(events: EventTable, row: number, received: Cell[]): Cell[] {
  return [
    formatDecimals(events.seconds[row], TIME_DECIMALS),
    'discard',
    ...received.slice(2, -1),
    DISCARD_REASONS[events.a[row]],
  ]
}

function isPacketEvent(kind: EventKind): boolean {
  return kind === EventKind.Send || kind === EventKind.Receive
}

/** The cells from `flow` to `packet_id`. */
function packetCells(table: EventTable | HopTable, row: number, flows: string[]): Cell[] {
  const chunk = CHUNK_NAMES[table.chunk[row]]
  const path = chunk === 'CROSS' ? undefined : table.path[row]
  const tsn = isData(table.chunk[row]) || isAck(table.chunk[row]) ? table.tsn[row] : undefined
  return [flows[table.flow[row]], path, chunk, tsn, table.bytes[row], table.packetId[row]]
}

function endpointRow(events: EventTable, row: number, flows: string[]): Cell[] {
  const chunk = events.chunk[row]
  return [
    formatDecimals(events.seconds[row], TIME_DECIMALS),
    events.kind[row] === EventKind.Send ? 'send' : 'receive',
    ...packetCells(events, row, flows),
    isData(chunk) ? events.a[row] : undefined,
    chunk === Chunk.SACK ? events.a[row] : undefined,
    isAck(chunk) ? events.b[row] : undefined,
    undefined,
    undefined,
  ]
}

function dropRow(hops: HopTable, row: number, flows: string[], links: string[]): Cell[] {
  return [
    formatDecimals(hops.arriveSeconds[row], TIME_DECIMALS),
    'drop',
    ...packetCells(hops, row, flows),
    isData(hops.chunk[row]) ? hops.attempt[row] : undefined,
    undefined,
    undefined,
    links[hops.channel[row] >> 1],
    DROP_REASONS[hops.fate[row]],
  ]
}
