/** Sizes in bytes, for IPv4 with an MTU of 1500 (RFC 9260 §3). */
export const MTU_BYTES = 1500
/** The IP header and SCTP's common header. */
export const PACKET_HEADER_BYTES = 32
export const DATA_HEADER_BYTES = 16
/** The largest DATA chunk, header included: the unit of the congestion window. */
export const FULL_CHUNK_BYTES = MTU_BYTES - PACKET_HEADER_BYTES
export const FULL_PAYLOAD_BYTES = FULL_CHUNK_BYTES - DATA_HEADER_BYTES

/** The IP and TCP headers, without options. */
export const TCP_HEADER_BYTES = 40
export const TCP_PAYLOAD_BYTES = MTU_BYTES - TCP_HEADER_BYTES

export const EMPTY_SACK_BYTES = PACKET_HEADER_BYTES + 16
export const NR_SACK_EXTRA_BYTES = 4
/** A gap block, or a duplicate TSN. */
export const SACK_ENTRY_BYTES = 4
/** A gap block gives its bounds as 16-bit offsets from the cumulative ack. */
export const MAX_GAP_OFFSET = 0xffff
export const HEARTBEAT_BYTES = 56
export const SHUTDOWN_BYTES = PACKET_HEADER_BYTES + 8
/** A packet whose one chunk has no value: COOKIE ACK, SHUTDOWN ACK, SHUTDOWN COMPLETE, ABORT. */
export const BARE_CHUNK_BYTES = PACKET_HEADER_BYTES + 4

export function dataChunkBytes(payloadBytes: number): number {
  return DATA_HEADER_BYTES + ((payloadBytes + 3) & ~3)
}
