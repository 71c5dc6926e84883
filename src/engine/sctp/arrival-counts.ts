import { dataChunkBytes, PACKET_HEADER_BYTES } from '../../run/sizes.ts'
import type { Receipts } from '../network/ledger.ts'
import type { SctpPacket } from './packet.ts'

/** Measures of the DATA that reaches a receiver, duplicates included. No protocol rule reads them. */
export class ArrivalCounts {
  packets = 0
  duplicates = 0
  readonly payloadBytesByPath: Float64Array
  lastOffset = 0
  peakOffset = 0
  totalOffset = 0
  lastDelayNs = 0
  totalDelayNs = 0
  /** Rates are taken up to the end of the transfer, so they leave out the copies that arrive after it. */
  payloadBytesAtCompletion: Float64Array | null = null
  private previousTsn = 0
  private readonly discarded: { bytes: number; payloadBytes: number }[]

  constructor(paths: number) {
    this.payloadBytesByPath = new Float64Array(paths)
    this.discarded = Array.from({ length: paths }, () => ({ bytes: 0, payloadBytes: 0 }))
  }

  get receipts(): Receipts[] {
    return this.discarded.map(({ bytes, payloadBytes }, index) => ({
      keptPayloadBytes: this.payloadBytesByPath[index] - payloadBytes,
      discardedBytes: bytes,
    }))
  }

  /** A chunk that was counted proves a duplicate, finds no room, or is evicted. */
  discard(pathIndex: number, payloadBytes: number): void {
    this.discarded[pathIndex].bytes += PACKET_HEADER_BYTES + dataChunkBytes(payloadBytes)
    this.discarded[pathIndex].payloadBytes += payloadBytes
  }

  count({ tsn, payloadBytes, sentNs, route }: SctpPacket, nowNs: number): void {
    this.packets++
    this.payloadBytesByPath[route.pathIndex] += payloadBytes
    this.lastOffset = Math.max(0, Math.abs(tsn - this.previousTsn) - 1)
    this.peakOffset = Math.max(this.peakOffset, this.lastOffset)
    this.totalOffset += this.lastOffset
    this.previousTsn = tsn
    this.lastDelayNs = nowNs - sentNs
    this.totalDelayNs += this.lastDelayNs
  }
}
