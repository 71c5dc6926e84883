import { Chunk, EventKind } from '../../run/codes.ts'
import { ZERO_NS } from '../core/time.ts'
import { Packet, type Route } from '../network/packet.ts'
import type { RowWriter, World } from '../network/world.ts'

export type SctpRoute = Route<SctpPacket>

/** What CMT-Rev adds to a SACK or HEARTBEAT ACK (Cao et al. 2015, fig. 4). */
export interface RateFeedback {
  /** Orders feedback that returns over unequal paths. */
  timestampNs: number
  /** Each path's appropriate sending rate; 0 until the receiver has one. */
  ratesMbps: number[]
  /** The round that this packet starts on its own path. */
  roundId: number
}

/** One shape for every kind of chunk, so that they can share a pool. A field of another kind is stale. */
export class SctpPacket extends Packet {
  // DATA. The first sending is for measurement, and no protocol rule reads it.
  payloadBytes = 0
  stream = 0
  firstSentNs = ZERO_NS

  // SACK, and the window of an INIT ACK. `GapLog` says how the gap blocks travel.
  windowBytes = 0
  gapBlocks = 0
  /** Where the last gap block ends. */
  highestTsn = 0
  gapLogPosition = 0
  gapCeilingTsn = 0
  duplicates = 0
  packetsAcked = 0

  /** HEARTBEAT ACK: when its HEARTBEAT left. */
  echoedNs = ZERO_NS

  // CMT-Rev.
  roundId = 0
  pathSequence = 0
  feedback: RateFeedback | null = null

  get chunk(): Chunk {
    return this.type
  }

  /** A DATA chunk's TSN or a SACK's cumulative ack. */
  get tsn(): number {
    return this.sequence
  }

  set tsn(tsn: number) {
    this.sequence = tsn
  }
}

export function newPacket(world: World, route: SctpRoute, chunk: Chunk, bytes: number): SctpPacket {
  const packet = route.pool.take(route, chunk, bytes, world.queue.nowNs)
  packet.carriesData = chunk === Chunk.DATA
  return packet
}

export function sendPacket(world: World, packet: SctpPacket): void {
  if (world.rows !== null) report(world.rows, EventKind.Send, packet)
  packet.route.channels[0].offer(packet)
}

/** Call first of all when a packet reaches an endpoint. */
export function noteReceived({ rows }: World, packet: SctpPacket): void {
  if (rows?.wantsReceives) report(rows, EventKind.Receive, packet)
}

function report(rows: RowWriter, kind: EventKind, packet: SctpPacket): void {
  if (packet.chunk === Chunk.DATA) rows.addPacketEvent(kind, packet, packet.attempt, packet.stream)
  else if (packet.chunk === Chunk.SACK)
    rows.addPacketEvent(kind, packet, packet.windowBytes, packet.gapBlocks)
  else rows.addPacketEvent(kind, packet, 0, 0)
}
