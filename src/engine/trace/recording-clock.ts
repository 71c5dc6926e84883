const FIRST_CAPACITY = 32
const GROWTH = { least: 1.5, most: 32, margin: 1.1 }

/** The time to stamp on what is recorded, and how much more is likely to come. */
export class RecordingClock {
  /** Read by reference, since a fractional number that is passed to a function must be allocated. */
  seconds: number
  /** The rows in the detail's tables. */
  rows = 0

  constructor(
    readonly fromSeconds: number,
    private readonly endSeconds: number,
    /** The detail ends at about this many rows, if the run does not end first. */
    public maxRows: number,
  ) {
    this.seconds = fromSeconds
  }

  /** Aims at a column's final length, since both copying and clearing unused room cost more than recording does. */
  nextCapacity(length: number): number {
    const byTime = (this.seconds - this.fromSeconds) / (this.endSeconds - this.fromSeconds) || 0
    const factor = GROWTH.margin / Math.max(byTime, this.rows / this.maxRows)
    return Math.max(FIRST_CAPACITY, Math.ceil(length * Math.min(GROWTH.most, Math.max(GROWTH.least, factor))))
  }
}
