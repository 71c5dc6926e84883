import { EventQueue } from './core/event-queue.ts'
import { PacketPool } from './network/packet.ts'
import type { DetailTables } from './recording/detail-tables.ts'
import type { GaugeSet } from './recording/gauge-set.ts'

/** What all parts of one simulation share. */
export class World {
  readonly queue = new EventQueue()
  readonly packets = new PacketPool()
  /** A `Recorder` sets these two. Without them the engine keeps counters only. */
  rows: DetailTables | null = null
  gauges: GaugeSet | null = null

  constructor(readonly seed: number) {}
}
