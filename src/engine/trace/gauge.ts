import type { Series } from './types.ts'

const NONE = new Float64Array(0)

/** Records a value as it changes: every change, or once thinned, each bucket's first, lowest, highest and last. */
export class Gauge {
  private seconds = NONE
  private values = NONE
  private length = 0
  private value = NaN
  private changedAt = 0
  private bucketSeconds = 0
  private bucketEnd = 0
  private low = 0
  private lowAt = 0
  private high = 0
  private highAt = 0

  /** The values of a gauge of states have no order, so their extremes would mislead. */
  constructor(private readonly keepsExtremes = true) {}

  set(seconds: number, value: number): void {
    if (value === this.value) return
    if (this.bucketSeconds === 0) this.append(seconds, value)
    else if (seconds >= this.bucketEnd) this.openBucket(seconds, value)
    else if (value < this.low) {
      this.low = value
      this.lowAt = seconds
    } else if (value > this.high) {
      this.high = value
      this.highAt = seconds
    }
    this.value = value
    this.changedAt = seconds
  }

  /** Thins what is recorded, and all that follows. */
  thin(bucketSeconds: number): void {
    const { seconds, values, length } = this
    this.seconds = this.values = NONE
    this.length = 0
    this.value = NaN
    this.bucketSeconds = bucketSeconds
    for (let index = 0; index < length; index++) this.set(seconds[index], values[index])
  }

  copy(): Series {
    this.closeBucket()
    return { seconds: this.seconds.slice(0, this.length), values: this.values.slice(0, this.length) }
  }

  private openBucket(seconds: number, value: number): void {
    this.closeBucket()
    this.append(seconds, value)
    this.bucketEnd = (Math.floor(seconds / this.bucketSeconds) + 1) * this.bucketSeconds
    this.low = this.high = value
    this.lowAt = this.highAt = seconds
  }

  private closeBucket(): void {
    if (this.bucketEnd === 0) return
    this.bucketEnd = 0
    if (this.keepsExtremes) {
      if (this.lowAt <= this.highAt) this.append(this.lowAt, this.low)
      this.append(this.highAt, this.high)
      if (this.lowAt > this.highAt) this.append(this.lowAt, this.low)
    }
    this.append(this.changedAt, this.value)
  }

  /** Of several values at one time, the last counts. */
  private append(seconds: number, value: number): void {
    if (this.length === 0 || this.seconds[this.length - 1] !== seconds) {
      if (this.length === this.seconds.length) this.grow()
      this.seconds[this.length++] = seconds
    }
    this.values[this.length - 1] = value
  }

  private grow(): void {
    const { seconds, values } = this
    this.seconds = new Float64Array(Math.max(64, 4 * this.length))
    this.values = new Float64Array(this.seconds.length)
    this.seconds.set(seconds)
    this.values.set(values)
  }
}
