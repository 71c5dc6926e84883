import { NO_TSN } from '../../run/codes.ts'
import { TsnNumbers } from '../core/tsn-ring.ts'
import type { TcpPacket } from './packet.ts'
import { SegmentSet } from './segment-set.ts'

/** DupThresh: a segment is lost once this many above it have arrived (RFC 6675 §2 and §4, IsLost). */
export const DUP_THRESHOLD = 3

/**
 * What the sender knows of its segments (RFC 6675 §3 and §4). The RFC walks the window at each ack; this keeps
 * counts that come to the same.
 */
export class Scoreboard {
  readonly acked = new SegmentSet()
  /** HighData. */
  highestSent = NO_TSN
  /** HighRxt. */
  private highestResent = NO_TSN
  /** Whatever is missing up to here is lost. */
  private lostUpTo = NO_TSN
  /** How many are missing up to each of those two. */
  private resent = 0
  private lost = 0
  /** The `DUP_THRESHOLD` highest that have arrived, highest first. */
  private readonly latest = new Float64Array(DUP_THRESHOLD)
  private readonly attempts = new TsnNumbers()

  /** FlightSize (RFC 5681 §2). */
  get unacked(): number {
    return this.highestSent - this.acked.cumulative
  }

  /** SetPipe: the segments that are thought to be in the network. */
  get pipe(): number {
    return this.unacked - this.acked.beyondGap - this.lost + this.resent
  }

  get hasLoss(): boolean {
    return this.lost > 0
  }

  /** Update. Says how many segments the ack is the first to report. */
  update({ sequence, sackBlocks, sackEdges }: TcpPacket): number {
    let fresh = this.ackBlock(NO_TSN, sequence)
    for (let block = 0; block < sackBlocks; block++)
      fresh += this.ackBlock(sackEdges[2 * block], sackEdges[2 * block + 1])
    this.markLostUpTo(this.latest[DUP_THRESHOLD - 1])
    return fresh
  }

  /** Retransmission starts again from the lowest missing segment. */
  forgetResends(): void {
    this.highestResent = this.acked.cumulative
    this.resent = 0
  }

  markLostUpTo(limit: number): void {
    const { acked } = this
    if (limit <= this.lostUpTo) return
    for (let next = acked.missingFrom(this.lostUpTo + 1); next <= limit; next = acked.missingFrom(next + 1))
      this.lost++
    this.lostUpTo = limit
  }

  /** NextSeg, rule 1: the lowest lost segment that has not been resent, or `NO_TSN`. */
  takeLost(): number {
    return this.lost > this.resent ? this.takeMissingUpTo(this.lostUpTo) : NO_TSN
  }

  /** NextSeg, rule 2. */
  takeNew(): number {
    const segment = ++this.highestSent
    this.attempts.cover(this.acked.cumulative + 1, segment)
    this.attempts.set(segment, 0)
    return segment
  }

  /** NextSeg, rule 3: as rule 1, but one later arrival is evidence enough. */
  takeOvertaken(): number {
    return this.takeMissingUpTo(this.acked.highest)
  }

  /** Counts a retransmission: 1 for a segment's first, and so on. */
  countAttempt(segment: number): number {
    const attempt = this.attempts.at(segment) + 1
    this.attempts.set(segment, attempt)
    return attempt
  }

  private takeMissingUpTo(limit: number): number {
    const segment = this.acked.missingFrom(this.highestResent + 1)
    if (segment > limit) return NO_TSN
    this.highestResent = segment
    this.resent++
    return segment
  }

  private ackBlock(first: number, last: number): number {
    const { acked } = this
    let fresh = 0
    for (let next = acked.missingFrom(first); next <= last; next = acked.missingFrom(next + 1), fresh++) {
      acked.add(next)
      if (next <= this.lostUpTo) this.lost--
      if (next <= this.highestResent) this.resent--
      this.rank(next)
    }
    return fresh
  }

  private rank(segment: number): void {
    const { latest } = this
    let place = DUP_THRESHOLD - 1
    if (segment < latest[place]) return
    for (; place > 0 && segment > latest[place - 1]; place--) latest[place] = latest[place - 1]
    latest[place] = segment
  }
}
