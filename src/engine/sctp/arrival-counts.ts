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
  private previousTsn = 0

  constructor(paths: number) {
    this.payloadBytesByPath = new Float64Array(paths)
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
