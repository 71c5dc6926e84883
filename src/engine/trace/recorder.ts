import type { EventQueue } from '../core/event-queue.ts'
import { NS_PER_SECOND } from '../core/time.ts'
import type { Channel } from '../network/channel.ts'
import type { Packet } from '../network/packet.ts'
import { Association } from '../sctp/association.ts'
import type { Receiver } from '../sctp/receiver.ts'
import type { Sender } from '../sctp/sender.ts'
import type { Simulation } from '../simulation.ts'
import { DetailTables } from './detail-tables.ts'
import { GaugeSet } from './gauge-set.ts'
import { RecordingClock } from './recording-clock.ts'
import { type Detail, EventKind } from './types.ts'

/** Roughly, and only for sizing a stretch of detail. */
export const ROWS_PER_EVENT = 4

/** Listens to a simulation from the moment it is made, and changes nothing in it. */
export class Recorder {
  readonly gauges: GaugeSet
  /** Null once only the overview is kept. */
  private tables: DetailTables | null
  private readonly events: EventQueue
  private readonly clock: RecordingClock
  private readonly associations: Association[]

  /** `maxRows` is where the caller means to end the detail. */
  constructor(
    private readonly simulation: Simulation,
    maxRows: number,
  ) {
    const { scenario, world, flows, network } = simulation
    world.recorder = this
    this.events = world.queue
    this.clock = new RecordingClock(simulation.nowNs / NS_PER_SECOND, scenario.durationSeconds, maxRows)
    this.gauges = new GaugeSet(scenario, this.clock)
    this.tables = new DetailTables(this.clock)
    this.associations = flows.filter((flow) => flow instanceof Association)
    for (const channel of network.channels) this.queue(channel)
    for (const { sender, receiver } of this.associations) {
      this.sampleSender(sender)
      this.sampleReceiver(receiver)
    }
  }

  get rows(): number {
    return this.clock.rows
  }

  hop(channel: Channel, packet: Packet, fate: number): void {
    this.queue(channel)
    this.tables?.addHop(channel, packet, fate)
  }

  queue(channel: Channel): void {
    this.tick()
    this.gauges.queues[channel.index].set(channel.waitingPackets)
  }

  sent(packet: Packet): void {
    this.tablesNow()?.addPacketEvent(EventKind.Send, packet)
  }

  received(packet: Packet): void {
    this.tablesNow()?.addPacketEvent(EventKind.Receive, packet)
  }

  /** An `EventKind` that concerns a DATA chunk. */
  chunk(kind: number, flow: number, path: number, tsn: number, a: number, b: number): void {
    this.tablesNow()?.addChunkEvent(kind, flow, path, tsn, a, b)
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
    this.tablesNow()?.addDecision({ seconds: this.clock.seconds, kind, flow, path, tsn, a, b, c, d })
  }

  sampleSender(sender: Sender): void {
    this.tick()
    this.gauges.sampleSender(sender)
  }

  sampleReceiver(receiver: Receiver): void {
    this.tick()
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
    const tables = this.tablesNow()
    if (!tables) throw new Error('Only the overview is kept')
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

  /** Leaves the memory of the detail so far to whoever views it. */
  keepOverviewOnly(bucketSeconds: number): void {
    this.tables = null
    this.clock.maxRows = Infinity
    this.gauges.thin(bucketSeconds)
  }

  private tick(): void {
    this.clock.seconds = this.events.nowNs / NS_PER_SECOND
  }

  private tablesNow(): DetailTables | null {
    if (this.tables !== null) this.tick()
    return this.tables
  }
}
