import { ascending } from 'd3-array'
import { NS_PER_SECOND } from '../core/time.ts'
import type { Channel } from '../network/channel.ts'
import type { Packet } from '../network/packet.ts'
import { type DecisionKind, type EventKind, Fate } from '../../run/codes.ts'
import type { RowWriter } from '../network/world.ts'
import { DecisionColumns, EventColumns, HopColumns } from './columns.ts'
import { GrowingTable } from './growing-table.ts'
import type { RecordingClock } from './recording-clock.ts'
import type { Detail } from '../../run/types.ts'

/** Beyond any run, for a packet on a link whose rate is 0. Infinity would spoil the sums of those who read it. */
const NEVER_SECONDS = 1e9
const MAX_ATTEMPT = 0xff
const MAX_B = 0xffff

/** The rows of a `Detail` as they are written. A new row holds zeros, so a value that is mostly 0 is tested first. */
export class DetailTables implements RowWriter {
  private readonly hops: GrowingTable<HopColumns>
  private readonly events: GrowingTable<EventColumns>
  private readonly decisions: GrowingTable<DecisionColumns>

  constructor(
    private readonly clock: RecordingClock,
    readonly wantsReceives: boolean,
  ) {
    this.hops = new GrowingTable(HopColumns, clock)
    this.events = new GrowingTable(EventColumns, clock)
    this.decisions = new GrowingTable(DecisionColumns, clock)
  }

  get length(): number {
    return this.hops.length + this.events.length + this.decisions.length
  }

  addHop(channel: number, packet: Packet, fate: Fate): void {
    const row = this.hops.addRow()
    const { columns } = this.hops
    const { route } = packet
    columns.enterSeconds[row] = packet.enterNs / NS_PER_SECOND
    columns.departSeconds[row] = packet.departNs / NS_PER_SECOND
    columns.arriveSeconds[row] = packet.arriveNs / NS_PER_SECOND
    columns.packetId[row] = packet.id
    columns.channel[row] = channel
    columns.path[row] = route.pathIndex
    columns.chunk[row] = packet.type
    columns.tsn[row] = packet.sequence
    columns.bytes[row] = packet.bytes
    if (route.flowIndex !== 0) columns.flow[row] = route.flowIndex
    if (packet.attempt !== 0) columns.attempt[row] = Math.min(packet.attempt, MAX_ATTEMPT)
    if (fate !== Fate.Arrived) columns.fate[row] = fate
  }

  addPacketEvent(kind: EventKind, packet: Packet, a: number, b: number): void {
    const row = this.events.addRow()
    const { columns } = this.events
    const { type, route } = packet
    columns.seconds[row] = this.clock.seconds
    columns.kind[row] = kind
    columns.path[row] = route.pathIndex
    columns.tsn[row] = packet.sequence
    columns.bytes[row] = packet.bytes
    columns.packetId[row] = packet.id
    if (route.flowIndex !== 0) columns.flow[row] = route.flowIndex
    if (type !== 0) columns.chunk[row] = type
    if (a !== 0) columns.a[row] = a
    if (b !== 0) columns.b[row] = b
  }

  addChunkEvent(kind: EventKind, flow: number, path: number, tsn: number, a: number, b: number): void {
    const row = this.events.addRow()
    const { columns } = this.events
    columns.seconds[row] = this.clock.seconds
    columns.kind[row] = kind
    columns.path[row] = path
    columns.tsn[row] = tsn
    columns.a[row] = a
    if (flow !== 0) columns.flow[row] = flow
    if (b !== 0) columns.b[row] = Math.min(b, MAX_B)
  }

  addDecision(
    kind: DecisionKind,
    flow: number,
    path: number,
    tsn: number,
    a: number,
    b: number,
    c: number,
    d: number,
  ): void {
    const row = this.decisions.addRow()
    const { columns } = this.decisions
    columns.seconds[row] = this.clock.seconds
    columns.kind[row] = kind
    columns.flow[row] = flow
    columns.path[row] = path
    columns.tsn[row] = tsn
    columns.a[row] = a
    columns.b[row] = b
    columns.c[row] = c
    columns.d[row] = d
  }

  /** Shares the tables' memory, and also holds the packets that are still on `channels`. */
  view(channels: Channel[]): Pick<Detail, 'hops' | 'events' | 'decisions'> {
    const settled = this.hops.length
    const underWay: [Channel, Packet][] = []
    for (const channel of channels) {
      for (let packet = channel.oldest; packet; packet = packet.next) underWay.push([channel, packet])
    }
    underWay.sort(([, a], [, b]) => ascending(a.arriveNs, b.arriveNs))
    for (const [channel, packet] of underWay) {
      this.addHop(channel.index, packet, packet.droppedByUser ? Fate.DroppedByUser : Fate.OnItsWay)
    }
    const hops = this.hops.view()
    for (const times of [hops.departSeconds, hops.arriveSeconds])
      for (let row = settled; row < hops.length; row++) times[row] = Math.min(times[row], NEVER_SECONDS)
    this.hops.truncate(settled)
    return { hops, events: this.events.view(), decisions: this.decisions.view() }
  }
}
