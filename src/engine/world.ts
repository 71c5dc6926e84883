import { EventQueue } from './core/event-queue.ts'
import { PacketPool } from './network/packet.ts'
import type { Recorder } from './trace/recorder.ts'

/** What all parts of one simulation share. */
export class World {
  readonly queue = new EventQueue()
  readonly packets = new PacketPool()
  /** Without a recorder the engine keeps counters only. */
  recorder: Recorder | null = null

  constructor(readonly seed: number) {}
}
