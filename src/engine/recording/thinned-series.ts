import type { Series } from '../../run/types.ts'

/** An end that every point lies beyond. */
const NO_BUCKET = -Infinity

/** A long series in bounded memory: of each bucket of time, the first, lowest, highest and last value. */
export class ThinnedSeries {
  private readonly seconds: number[] = []
  private readonly values: number[] = []
  /** The end of the bucket that is being summed up. */
  private endSeconds = NO_BUCKET
  private low = NaN
  private lowAt = NaN
  private high = NaN
  private highAt = NaN
  private last = NaN
  private lastAt = NaN

  constructor(
    private readonly bucketSeconds: number,
    /** The values of a gauge of states have no order, so their extremes would mislead. */
    private readonly keepsExtremes: boolean,
  ) {}

  /** Takes the points that follow those it has. */
  add({ seconds, values }: Series): void {
    for (let index = 0; index < values.length; index++) this.addPoint(seconds[index], values[index])
  }

  addPoint(at: number, value: number): void {
    if (value === this.last) return
    if (at >= this.endSeconds) this.openBucket(at, value)
    else if (value < this.low) {
      this.low = value
      this.lowAt = at
    } else if (value > this.high) {
      this.high = value
      this.highAt = at
    }
    this.last = value
    this.lastAt = at
  }

  copy(): Series {
    this.closeBucket()
    return { seconds: new Float64Array(this.seconds), values: new Float64Array(this.values) }
  }

  private openBucket(at: number, value: number): void {
    this.closeBucket()
    this.append(at, value)
    this.endSeconds = (Math.floor(at / this.bucketSeconds) + 1) * this.bucketSeconds
    this.low = this.high = value
    this.lowAt = this.highAt = at
  }

  private closeBucket(): void {
    if (this.endSeconds === NO_BUCKET) return
    this.endSeconds = NO_BUCKET
    if (this.keepsExtremes) {
      if (this.lowAt <= this.highAt) this.append(this.lowAt, this.low)
      this.append(this.highAt, this.high)
      if (this.lowAt > this.highAt) this.append(this.lowAt, this.low)
    }
    this.append(this.lastAt, this.last)
  }

  private append(at: number, value: number): void {
    if (this.seconds.at(-1) !== at) this.seconds.push(at)
    this.values[this.seconds.length - 1] = value
  }
}
