import { NS_PER_SECOND } from '../core/time.ts'

const FIRST_CAPACITY = 32
const GROWTH = { least: 1.5, most: 32, margin: 1.25 }
/** The share of a recording after which its start no longer misleads a guess at its length. */
const TELLING_SHARE = 0.12

/** The time to stamp on what is recorded, and how much more is likely to come. */
export class RecordingClock {
  readonly fromSeconds: number

  constructor(
    private readonly queue: { readonly nowNs: number },
    private readonly endSeconds: number,
    /** The detail ends at about this many rows, if the run does not end first. */
    private readonly maxRows: number,
    private readonly detail: { readonly rows: number },
  ) {
    this.fromSeconds = this.seconds
  }

  get seconds(): number {
    return this.queue.nowNs / NS_PER_SECOND
  }

  /** Aims at a column's final length, since both copying and clearing unused room cost more than recording does. */
  nextCapacity(length: number): number {
    const byTime = (this.seconds - this.fromSeconds) / (this.endSeconds - this.fromSeconds) || 0
    const share = Math.max(byTime, this.detail.rows / this.maxRows)
    const factor = (share < TELLING_SHARE / 2 ? TELLING_SHARE : GROWTH.margin) / share
    return Math.max(FIRST_CAPACITY, Math.ceil(length * Math.min(GROWTH.most, Math.max(GROWTH.least, factor))))
  }
}
