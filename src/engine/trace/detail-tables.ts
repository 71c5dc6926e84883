import { NS_PER_SECOND } from '../core/time.ts'
import type { Channel } from '../network/channel.ts'
import { Chunk, type Packet } from '../network/packet.ts'
import { DECISION_COLUMNS, EVENT_COLUMNS, GrowingTable, HOP_COLUMNS } from './growing-table.ts'
import type { RecordingClock } from './recording-clock.ts'
import { type DecisionTable, type Detail, type EventTable, Fate, type HopTable } from './types.ts'

const MAX_ATTEMPT = 0xff
const MAX_B = 0xffff

/** The rows of a `Detail` as they are written. A new row holds zeros, so a value that is mostly 0 is tested first. */
export class DetailTables {
  private readonly hops: GrowingTable<HopTable>
  private readonly events: GrowingTable<EventTable>
  private readonly decisions: GrowingTable<DecisionTable>
  /** Rows below this may have held a packet that was under way in a view. */
  private viewedHops = 0

  constructor(private readonly clock: RecordingClock) {
    this.hops = new GrowingTable<HopTable>(HOP_COLUMNS, clock)
    this.events = new GrowingTable<EventTable>(EVENT_COLUMNS, clock)
    this.decisions = new GrowingTable<DecisionTable>(DECISION_COLUMNS, clock)
  }

  get rows(): number {
    return this.hops.length + this.events.length + this.decisions.length
  }

  addHop(channel: Channel, packet: Packet, fate: number): void {
    const row = this.hops.addRow()
    const { columns } = this.hops
    const isReused = row < this.viewedHops
    columns.enterSeconds[row] = packet.enterNs / NS_PER_SECOND
    columns.departSeconds[row] = packet.departNs / NS_PER_SECOND
    columns.arriveSeconds[row] = packet.arriveNs / NS_PER_SECOND
    columns.packetId[row] = packet.id
    columns.channel[row] = channel.index

    columns.path[row] = packet.route.pathIndex

    columns.tsn[row] = packet.tsn
    columns.bytes[row] = packet.bytes
    if (isReused || packet.route.flowIndex !== 0) columns.flow[row] = packet.route.flowIndex
    if (isReused || packet.chunk !== 0) columns.chunk[row] = packet.chunk
    if (isReused || packet.attempt !== 0) columns.attempt[row] = Math.min(packet.attempt, MAX_ATTEMPT)
    if (isReused || fate !== 0) columns.fate[row] = fate
  }

  addPacketEvent(kind: number, packet: Packet): void {
    const { chunk, route } = packet
    const a = chunk === Chunk.SACK ? packet.windowBytes : packet.attempt
    const b = chunk === Chunk.SACK ? packet.gapBlocks : chunk === Chunk.DATA ? packet.stream : 0
    const row = this.addChunkEvent(kind, route.flowIndex, route.pathIndex, packet.tsn, a, b)
    const { columns } = this.events
    if (chunk !== 0) columns.chunk[row] = chunk
    columns.bytes[row] = packet.bytes
    columns.packetId[row] = packet.id
  }

  addChunkEvent(kind: number, flow: number, path: number, tsn: number, a: number, b: number): number {
    const row = this.events.addRow()
    const { columns } = this.events
    columns.seconds[row] = this.clock.seconds
    if (kind !== 0) columns.kind[row] = kind
    columns.path[row] = path
    columns.tsn[row] = tsn
    if (flow !== 0) columns.flow[row] = flow
    if (a !== 0) columns.a[row] = a
    if (b !== 0) columns.b[row] = Math.min(b, MAX_B)
    return row
  }

  addDecision(decision: Record<Exclude<keyof DecisionTable, 'length'>, number>): void {
    const row = this.decisions.addRow()
    const { columns } = this.decisions
    columns.seconds[row] = decision.seconds
    columns.kind[row] = decision.kind
    columns.flow[row] = decision.flow
    columns.path[row] = decision.path
    columns.tsn[row] = decision.tsn
    columns.a[row] = decision.a
    columns.b[row] = decision.b
    columns.c[row] = decision.c
    columns.d[row] = decision.d
  }

  /** Shares the tables' memory, and also holds the packets that are still on `channels`. */
  view(channels: Channel[]): Pick<Detail, 'hops' | 'events' | 'decisions'> {
    const { length } = this.hops
    const underWay: [Channel, Packet][] = []
    for (const channel of channels) {
      for (let packet = channel.oldest; packet; packet = packet.next) underWay.push([channel, packet])
    }
    underWay.sort(([, a], [, b]) => a.arriveNs - b.arriveNs)
    for (const [channel, packet] of underWay) {
      this.addHop(channel, packet, packet.droppedByUser ? Fate.DroppedByUser : Fate.OnItsWay)
    }
    const hops = this.hops.view()
    this.viewedHops = Math.max(this.viewedHops, hops.length)
    this.hops.length = length
    return { hops, events: this.events.view(), decisions: this.decisions.view() }
  }
}
