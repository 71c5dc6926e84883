import { toMbps } from '../../core/time.ts'
import type { SctpPacket } from '../../sctp/packet.ts'

const PAIRS_KEPT = 8

/**
 * The fastest that a path has lately brought two packets in a row. That is the sender's pace or the narrowest
 * link's, whichever is slower; and unlike a mean rate, it does not fall while the receive window holds the sender up.
 */
export class ArrivalSpacing {
  /** Infinite until there has been a pair. */
  rateMbps = Infinity
  private readonly ratesMbps: number[] = []
  private pairs = 0
  private lastSequence: number | null = null
  private lastArrivalNs = 0

  onArrival({ pathSequence, bytes }: SctpPacket, nowNs: number): void {
    if (pathSequence - 1 === this.lastSequence) {
      this.ratesMbps[this.pairs++ % PAIRS_KEPT] = toMbps(bytes, Math.max(1, nowNs - this.lastArrivalNs))
      this.rateMbps = Math.max(...this.ratesMbps)
    }
    this.lastSequence = pathSequence
    this.lastArrivalNs = nowNs
  }
}
