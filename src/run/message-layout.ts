import type { SctpFlow } from '../scenario/types.ts'
import { dataChunkBytes, FULL_CHUNK_BYTES, FULL_PAYLOAD_BYTES } from './sizes.ts'

/**
 * How a flow's data is cut into messages, counted from 0, and those into chunks, which have TSNs from 1. All
 * messages are alike but the last of a transfer, so a TSN tells all about its chunk (RFC 9260 §6.9).
 */
export class MessageLayout {
  readonly messageBytes: number
  /** The chunks of one message. */
  readonly fragments: number
  /** The payload of the largest chunk. */
  readonly fullPayloadBytes: number
  /** The mean size of a chunk with its header and padding, as cwnd counts it. */
  readonly meanChunkBytes: number
  /** Both are infinite for an endless transfer. */
  readonly transferBytes: number
  readonly lastTsn: number

  constructor({
    messageBytes = FULL_PAYLOAD_BYTES,
    transferBytes = Infinity,
  }: Pick<SctpFlow, 'messageBytes' | 'transferBytes'>) {
    this.messageBytes = messageBytes
    this.fragments = Math.ceil(messageBytes / FULL_PAYLOAD_BYTES)
    this.fullPayloadBytes = Math.min(messageBytes, FULL_PAYLOAD_BYTES)
    const leading = this.fragments - 1
    const lastChunkBytes = dataChunkBytes(messageBytes - leading * FULL_PAYLOAD_BYTES)
    this.meanChunkBytes = (leading * FULL_CHUNK_BYTES + lastChunkBytes) / this.fragments
    this.transferBytes = transferBytes
    const restBytes = transferBytes % messageBytes || 0
    this.lastTsn =
      Math.floor(transferBytes / messageBytes) * this.fragments + Math.ceil(restBytes / FULL_PAYLOAD_BYTES)
  }

  messageOf(tsn: number): number {
    return Math.floor((tsn - 1) / this.fragments)
  }

  firstTsnOf(message: number): number {
    return message * this.fragments + 1
  }

  lastTsnOf(message: number): number {
    return Math.min((message + 1) * this.fragments, this.lastTsn)
  }

  endsMessage(tsn: number): boolean {
    return this.fragments === 1 || tsn % this.fragments === 0 || tsn === this.lastTsn
  }

  /** Messages are dealt to the streams in turn. The test spares the usual case a division. */
  streamOf(tsn: number, streams: number): number {
    return streams === 1 ? 0 : this.messageOf(tsn) % streams
  }

  /** The payload of all chunks up to this one. */
  bytesThrough(tsn: number): number {
    if (tsn >= this.lastTsn) return this.transferBytes
    return Math.floor(tsn / this.fragments) * this.messageBytes + (tsn % this.fragments) * FULL_PAYLOAD_BYTES
  }

  payloadBytesOf(tsn: number): number {
    if (this.fragments === 1 && tsn < this.lastTsn) return this.fullPayloadBytes
    return this.bytesThrough(tsn) - this.bytesThrough(tsn - 1)
  }

  bytesOfMessage(message: number): number {
    return Math.min(this.messageBytes, this.transferBytes - message * this.messageBytes)
  }
}
