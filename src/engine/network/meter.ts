import { LIMITS } from '../../scenario/limits.ts'
import type { Packet } from './packet.ts'

export interface MeterWatcher {
  /** The rate of the metered channel has changed, or it was cut or restored. */
  onChange(): void
  /** A packet has ended an idle spell. Only while a recorder listens. */
  onIdleEnd(meter: Meter): void
}

/** Each path of each flow is counted in a lane of its own. */
export function laneOf(flowIndex: number, pathIndex: number): number {
  return flowIndex * LIMITS.pathsPerFlow + pathIndex
}

export function laneOfPacket({ route }: Packet): number {
  return laneOf(route.flowIndex, route.pathIndex)
}

/** Counts whose bytes a channel carries. Only a channel that some flow accounts for has one. */
export class Meter {
  /** By lane: what got into the queue, and what left its sender but was lost here. */
  readonly acceptedBytes: Float64Array
  readonly lostBytes: Float64Array
  readonly watchers: MeterWatcher[] = []

  constructor(flows: number) {
    this.acceptedBytes = new Float64Array(laneOf(flows, 0))
    this.lostBytes = new Float64Array(laneOf(flows, 0))
  }

  accept(packet: Packet): void {
    this.acceptedBytes[laneOfPacket(packet)] += packet.bytes
  }

  lose(packet: Packet): void {
    this.lostBytes[laneOfPacket(packet)] += packet.bytes
  }

  noteChange(): void {
    for (const watcher of this.watchers) watcher.onChange()
  }

  noteIdleEnd(): void {
    for (let index = 0; index < this.watchers.length; index++) this.watchers[index].onIdleEnd(this)
  }
}
