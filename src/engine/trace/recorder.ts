import type { Channel } from '../network/channel.ts'
import type { Packet } from '../network/packet.ts'
import { Association } from '../sctp/association.ts'
import type { Receiver } from '../sctp/receiver.ts'
import type { Sender } from '../sctp/sender.ts'
import type { Simulation } from '../simulation.ts'
import { DetailTables } from './detail-tables.ts'
import { GaugeSet } from './gauge-set.ts'
import { RecordingClock } from './recording-clock.ts'
import { type DecisionKind, type Fate, type Detail, EventKind } from './types.ts'

/** Roughly, and only for sizing a stretch of detail. */
export const ROWS_PER_EVENT = 4

/** Listens to a simulation from the moment it is made, and changes nothing in it. */
export class Recorder {
  readonly gauges: GaugeSet
  /** Null once the detail has ended. */
  private tables: DetailTables | null
  private readonly clock: RecordingClock
  private readonly associations: Association[]

  /** `maxRows` is where the caller means to end the detail. */
  constructor(
    private readonly simulation: Simulation,
    maxRows: number,
  ) {
    const { scenario, world, flows, network } = simulation
    world.recorder = this
    this.clock = new RecordingClock(world.queue, scenario.durationSeconds, maxRows, this)
    this.gauges = new GaugeSet(scenario, this.clock)
    this.tables = new DetailTables(this.clock)
    this.associations = flows.filter((flow) => flow instanceof Association)
    for (const channel of network.channels) this.queue(channel)
    for (const { sender, receiver } of this.associations) {
      this.sampleSender(sender)
      this.sampleReceiver(receiver)
    }
  }

  /** In the detail; infinite once that has ended. */
  get rows(): number {
    return this.tables?.rows ?? Infinity
  }

  hop(channel: Channel, packet: Packet, fate: Fate): void {
    this.tables?.addHop(channel, packet, fate)
  }

  queue(channel: Channel): void {
    this.gauges.queues[channel.index].set(channel.waitingPackets)
  }

  sent(packet: Packet): void {
    this.tables?.addPacketEvent(EventKind.Send, packet)
  }

  received(packet: Packet): void {
    this.tables?.addPacketEvent(EventKind.Receive, packet)
  }

  /** What befell a DATA chunk. */
  chunk(kind: EventKind, flow: number, path: number, tsn: number, a: number, b: number): void {
    this.tables?.addChunkEvent(kind, flow, path, tsn, a, b)
  }

  decision(
    kind: DecisionKind,
    flow: number,
    path: number,
    tsn: number,
    a: number,
    b: number,
    c: number,
    d: number,
  ): void {
    this.tables?.addDecision({ seconds: this.clock.seconds, kind, flow, path, tsn, a, b, c, d })
  }

  sampleSender(sender: Sender): void {
    this.gauges.sampleSender(sender)
  }

  sampleReceiver(receiver: Receiver): void {
    this.gauges.sampleReceiver(receiver)
  }

  /** For a detail that starts in mid-run and must stand alone. */
  describeBuffers(): void {
    for (const { receiver } of this.associations) receiver.buffer.describe()
  }

  /**
   * Everything so far, in the recorder's own memory: copy it if recording goes on. A slice that another will
   * follow leaves the packets under way to that one.
   */
  viewDetail(withPacketsUnderWay = true): Detail {
    const { tables } = this
    if (!tables) throw new Error('The detail has ended')
    // A stall may still be running. Not before the end, or the series would depend on when they were viewed.
    if (this.simulation.nowNs === this.simulation.endNs) {
      for (const { sender } of this.associations) this.sampleSender(sender)
    }
    return {
      fromSeconds: this.clock.fromSeconds,
      toSeconds: this.clock.seconds,
      series: this.gauges.view(),
      ...tables.view(withPacketsUnderWay ? this.simulation.network.channels : []),
    }
  }

  /** Leaves the memory of the detail so far to whoever views it, and goes on with the gauges alone. */
  endDetail(): void {
    this.tables = null
    this.gauges.clear(true)
  }
}
