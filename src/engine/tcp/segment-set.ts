import { NO_TSN } from '../../run/codes.ts'
import { TsnNumbers } from '../core/tsn-ring.ts'

/**
 * The segments that have arrived: all up to `cumulative`, and some beyond. Each of those holds a leap towards either
 * end of its block, and a search lengthens the leaps that it takes, so its cost does not grow with the block.
 */
export class SegmentSet {
  cumulative = NO_TSN
  highest = NO_TSN
  /** How many lie beyond a gap. */
  beyondGap = 0
  /** 0 for a missing segment. */
  private readonly leapsUp = new TsnNumbers()
  private readonly leapsDown = new TsnNumbers()

  has(segment: number): boolean {
    return segment <= this.cumulative || this.isBeyondGap(segment)
  }

  /** It must be missing. */
  add(segment: number): void {
    const { leapsUp, leapsDown } = this
    if (segment > this.highest) this.highest = segment
    if (segment === this.cumulative + 1) {
      for (this.cumulative++; this.isBeyondGap(this.cumulative + 1); this.beyondGap--)
        leapsUp.set(++this.cumulative, 0)
      return
    }
    leapsUp.cover(this.cumulative + 1, segment)
    leapsDown.cover(this.cumulative + 1, segment)
    leapsUp.set(segment, 1)
    leapsDown.set(segment, 1)
    this.beyondGap++
  }

  /** The lowest missing segment from this one on. */
  missingFrom(segment: number): number {
    return segment <= this.cumulative ? this.cumulative + 1 : this.leaveBlock(segment, this.leapsUp, 1)
  }

  /** The highest missing segment up to this one, which must be above `cumulative`. */
  missingUpTo(segment: number): number {
    return this.leaveBlock(segment, this.leapsDown, -1)
  }

  private isBeyondGap(segment: number): boolean {
    return segment <= this.highest && this.leapsUp.at(segment) > 0
  }

  private leaveBlock(segment: number, leaps: TsnNumbers, direction: 1 | -1): number {
    while (this.isBeyondGap(segment)) {
      const next = segment + direction * leaps.at(segment)
      if (this.isBeyondGap(next)) leaps.set(segment, leaps.at(segment) + leaps.at(next))
      segment += direction * leaps.at(segment)
    }
    return segment
  }
}
