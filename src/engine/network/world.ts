import type { DecisionKind, EventKind, Fate } from '../../run/codes.ts'
import type { ArrivalGauge, FlowGauge, IdleGauge, PathGauge } from '../../run/types.ts'
import { EventQueue } from '../core/event-queue.ts'
import type { Packet } from './packet.ts'

/** Where links and flows report what happens. `run/codes.ts` says what `a` to `d` stand for. */
export interface RowWriter {
  /** Whether flows should report `EventKind.Receive`. */
  readonly wantsReceives: boolean
  addHop(channel: number, packet: Packet, fate: Fate): void
  addPacketEvent(kind: EventKind, packet: Packet, a: number, b: number): void
  addChunkEvent(kind: EventKind, flow: number, path: number, tsn: number, a: number, b: number): void
  addDecision(
    kind: DecisionKind,
    flow: number,
    path: number,
    tsn: number,
    a: number,
    b: number,
    c: number,
    d: number,
  ): void
}

export interface GaugeWriter {
  set(value: number): void
}

/** Values that change with nearly every packet. One row for all of them costs less than a gauge for each. */
export interface ArrivalWriter {
  /** Replaced as it grows, so read it after `rowNow`. */
  readonly columns: Record<ArrivalGauge, Record<number, number>>
  rowNow(): number
}

export interface FlowGaugeWriters {
  readonly flow: Record<Exclude<FlowGauge, ArrivalGauge>, GaugeWriter>
  readonly paths: Record<Exclude<PathGauge, IdleGauge>, GaugeWriter>[]
  /** By path, and then by `Idle`. */
  readonly idle: GaugeWriter[][]
  readonly arrivals: ArrivalWriter
}

export interface GaugeWriters {
  /** By channel. */
  readonly queues: GaugeWriter[]
  readonly averageQueues: GaugeWriter[]
  readonly flows: FlowGaugeWriters[]
}

/** What all parts of one simulation share. */
export class World {
  readonly queue = new EventQueue()
  lastPacketId = 0
  /** A `Recorder` sets these two. Without them the engine keeps counters only. */
  rows: RowWriter | null = null
  gauges: GaugeWriters | null = null

  constructor(readonly seed: number) {}
}
