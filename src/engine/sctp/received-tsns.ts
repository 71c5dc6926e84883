import { MAX_GAP_OFFSET } from '../../run/sizes.ts'
import { TsnNumbers } from '../core/tsn-ring.ts'
import type { GapLog } from './gap-log.ts'

/** Which TSNs have arrived, and the gap blocks that they form (RFC 9260 §3.3.4). */
export class ReceivedTsns {
  cumulativeTsn = 0
  highestTsn = 0
  gapBlocks = 0
  /** 1 for each TSN above the cumulative ack that has arrived. */
  private readonly arrived = new TsnNumbers()
  /** The last search for a ceiling stopped here, having counted this many blocks; the next goes on from there. */
  private cursorTsn = 0
  private blocksToCursor = 0

  constructor(private readonly log: GapLog) {}

  has(tsn: number): boolean {
    return tsn <= this.cumulativeTsn || (tsn <= this.highestTsn && this.arrived.at(tsn) === 1)
  }

  add(tsn: number): void {
    if (tsn === this.cumulativeTsn + 1) {
      if (this.has(tsn + 1)) this.countBlockStart(tsn + 1, -1)
      this.cumulativeTsn = tsn
      while (this.has(this.cumulativeTsn + 1)) this.arrived.set(++this.cumulativeTsn, 0)
    } else {
      this.arrived.cover(this.cumulativeTsn + 1, tsn)
      this.change(tsn, 1)
    }
    if (tsn > this.highestTsn) this.highestTsn = tsn
  }

  /** Reneges on a TSN that arrived out of order. */
  remove(tsn: number): void {
    this.change(tsn, -1)
    while (!this.has(this.highestTsn)) this.highestTsn--
  }

  /** The lowest TSN that a SACK with room for so many blocks cannot report. */
  ceilingTsn(maxBlocks: number): number {
    const byOffset = this.cumulativeTsn + MAX_GAP_OFFSET + 1
    if (this.gapBlocks <= maxBlocks) return byOffset
    this.cursorTsn = Math.max(this.cursorTsn, this.cumulativeTsn)
    while (this.blocksToCursor <= maxBlocks) if (this.startsBlock(++this.cursorTsn)) this.blocksToCursor++
    while (this.blocksToCursor > maxBlocks + 1 || !this.startsBlock(this.cursorTsn)) {
      if (this.startsBlock(this.cursorTsn--)) this.blocksToCursor--
    }
    return Math.min(this.cursorTsn, byOffset)
  }

  private change(tsn: number, sign: 1 | -1): void {
    if (!this.has(tsn - 1)) this.countBlockStart(tsn, sign)
    if (this.has(tsn + 1)) this.countBlockStart(tsn + 1, -sign)
    this.arrived.set(tsn, sign > 0 ? 1 : 0)
    this.log.push(sign * tsn)
  }

  private startsBlock(tsn: number): boolean {
    return this.has(tsn) && !this.has(tsn - 1)
  }

  private countBlockStart(tsn: number, change: number): void {
    this.gapBlocks += change
    if (tsn <= this.cursorTsn) this.blocksToCursor += change
  }
}
