import type { FlowOptions, SctpFlow } from '../../scenario/types.ts'
import type { Packet, Route } from '../network/packet.ts'
import { type Chunk, EventKind } from '../../run/codes.ts'
import type { World } from '../world.ts'
import type { Rules } from './profiles.ts'

/** What the two ends of an association agree on. */
export interface Terms {
  world: World
  flowIndex: number
  flow: SctpFlow
  options: FlowOptions
  rules: Rules
}

export function newPacket(world: World, route: Route, chunk: Chunk, bytes: number): Packet {
  return world.packets.take(route, chunk, bytes, world.queue.nowNs)
}

export function sendPacket(world: World, packet: Packet): void {
  world.rows?.addPacketEvent(EventKind.Send, packet)
  packet.route.channels[0].offer(packet)
}
