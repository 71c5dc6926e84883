import { Chunk } from '../../run/codes.ts'
import { ZERO_NS } from '../core/time.ts'
import type { RateFeedback } from '../schemes/receiver-driven/feedback.ts'
import type { Channel } from './channel.ts'

export interface PacketSink {
  /** The packet is reused once this returns. */
  receive(packet: Packet): void
}

/** The way from one endpoint to another. */
export interface Route {
  flowIndex: number
  pathIndex: number
  channels: Channel[]
  sink: PacketSink
}

/** One shape for every kind of packet, so that they can share a pool. A field of another kind is stale. */
export class Packet {
  id = 0
  chunk = Chunk.DATA
  bytes = 0
  hop = 0
  sentNs = ZERO_NS

  // On the current link.
  next: Packet | null = null
  enterNs = ZERO_NS
  departNs = ZERO_NS
  arriveNs = ZERO_NS
  jitterNs = 0
  droppedByUser = false

  /** A DATA chunk's TSN or a SACK's cumulative ack. */
  tsn = 0

  // DATA. The attempt and the first sending are for measurement, and no protocol rule reads them.
  payloadBytes = 0
  stream = 0
  attempt = 0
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

  constructor(public route: Route) {}
}

export class PacketPool {
  private free: Packet | null = null
  private lastId = 0

  take(route: Route, chunk: Chunk, bytes: number, nowNs: number): Packet {
    const packet = this.free ?? new Packet(route)
    this.free = packet.next
    packet.next = null
    packet.id = ++this.lastId
    packet.route = route
    packet.chunk = chunk
    packet.bytes = bytes
    packet.hop = 0
    packet.sentNs = nowNs
    packet.tsn = 0
    packet.attempt = 0
    return packet
  }

  release(packet: Packet): void {
    packet.next = this.free
    this.free = packet
  }
}
