import { NS_PER_SECOND } from '../core/time.ts'
import type { Channel } from '../network/channel.ts'
import type { Packet } from '../network/packet.ts'
import { Association } from '../sctp/association.ts'
import type { Receiver } from '../sctp/receiver.ts'
import type { Sender } from '../sctp/sender.ts'
import type { Simulation } from '../simulation.ts'
import { DetailTables } from './detail-tables.ts'
import { GaugeSet } from './gauge-set.ts'
import { type Detail, EventKind } from './types.ts'

/** Listens to a simulation from the moment it is made, and changes nothing in it. */
export class Recorder {
  readonly gauges: GaugeSet
  /** Null once only the overview is kept. */
  private tables: DetailTables | null = new DetailTables()
  private readonly fromSeconds: number
  private readonly associations: Association[]

  constructor(private readonly simulation: Simulation) {
    simulation.world.recorder = this
    this.gauges = new GaugeSet(simulation.scenario)
    this.fromSeconds = this.seconds
    this.associations = simulation.flows.filter((flow) => flow instanceof Association)
    for (const channel of simulation.network.channels) this.queue(channel)
    for (const { sender, receiver } of this.associations) {
      this.sampleSender(sender)
      this.sampleReceiver(receiver)
    }
  }

  get rows(): number {
    return this.tables?.rows ?? 0
  }

  private get seconds(): number {
    return this.simulation.nowNs / NS_PER_SECOND
  }

  hop(channel: Channel, packet: Packet, fate: number): void {
    this.tables?.addHop(channel, packet, fate)
    this.queue(channel)
  }

  queue(channel: Channel): void {
    this.gauges.queues[channel.index].set(this.seconds, channel.waitingPackets)
  }

  sent(packet: Packet): void {
    this.tables?.addPacketEvent(this.seconds, EventKind.Send, packet)
  }

  received(packet: Packet): void {
    this.tables?.addPacketEvent(this.seconds, EventKind.Receive, packet)
  }

  /** An `EventKind` that concerns a DATA chunk. */
  chunk(kind: number, flow: number, path: number, tsn: number, a: number, b: number): void {
    this.tables?.addChunkEvent(this.seconds, kind, flow, path, tsn, a, b)
  }

  decision(
    kind: number,
    flow: number,
    path: number,
    tsn: number,
    a: number,
    b: number,
    c: number,
    d: number,
  ): void {
    this.tables?.addDecision({ seconds: this.seconds, kind, flow, path, tsn, a, b, c, d })
  }

  sampleSender(sender: Sender): void {
    this.gauges.sampleSender(this.seconds, sender)
  }

  sampleReceiver(receiver: Receiver): void {
    this.gauges.sampleReceiver(this.seconds, receiver)
  }

  /** For a detail that starts in mid-run and must stand alone. */
  describeBuffers(): void {
    for (const { receiver } of this.associations) receiver.buffer.describe()
  }

  /** Everything so far. A slice that another will follow leaves the packets under way to that one. */
  copyDetail(withPacketsUnderWay = true): Detail {
    if (!this.tables) throw new Error('Only the overview is kept')
    for (const { sender } of this.associations) this.sampleSender(sender)
    return {
      fromSeconds: this.fromSeconds,
      toSeconds: this.seconds,
      series: this.gauges.copy(),
      ...this.tables.copy(withPacketsUnderWay ? this.simulation.network.channels : []),
    }
  }

  keepOverviewOnly(bucketSeconds: number): void {
    this.tables = null
    this.gauges.thin(bucketSeconds)
  }
}
