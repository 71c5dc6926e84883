import { Packet, type Route } from '../network/packet.ts'

/** Without timestamps, the 40 bytes of options have room for four blocks (RFC 2018 §3). */
export const MAX_SACK_BLOCKS = 4

/**
 * All segments are full, so they are numbered from 1 where TCP numbers bytes. `sequence` is a segment's number, or
 * in an ack the number up to which all have arrived.
 */
export class TcpPacket extends Packet {
  sackBlocks = 0
  /** The first and last segment of each block. Beyond `sackBlocks` it is stale. */
  readonly sackEdges: number[] = []
}

export type TcpRoute = Route<TcpPacket>
