import { NumberQueue } from '../core/number-queue.ts'

/**
 * How gap blocks travel. Copying them into every SACK, and comparing them at the other end, would cost as much
 * as the window is large. So the receiver logs each change to its blocks (a TSN for an arrival out of order, its
 * negative for an eviction), and a SACK carries its position in that log. The sender reads only up to the position
 * in a SACK that reached it, and so learns exactly what the blocks would have told it.
 */
export class GapLog extends NumberQueue {
  /** Forgets the entries that the sender has read and that its cumulative ack makes irrelevant. */
  trim(readPosition: number, cumulativeTsn: number): void {
    while (this.start < readPosition && Math.abs(this.at(this.start)) <= cumulativeTsn) this.start++
  }
}
