import type { RecordingClock } from './recording-clock.ts'
import type { Series } from './types.ts'

const NONE = new Float64Array(0)

/** Records a value as it changes: every change, or once thinned, each bucket's first, lowest, highest and last. */
export class Gauge {
  private value = NaN
  private seconds = NONE
  private values = NONE
  private length = 0
  private changedAt = -1
  private bucket: Bucket | null = null

  constructor(
    private readonly clock: RecordingClock,
    /** The values of a gauge of states have no order, so their extremes would mislead. */
    private readonly keepsExtremes = true,
  ) {}

  /** Small enough to be inlined, as most calls change nothing. */
  set(value: number): void {
    if (value === this.value) return
    this.value = value
    this.record()
  }

  /** Thins what is recorded, and all that follows. */
  thin(bucketSeconds: number): void {
    const { seconds, values, length, clock } = this
    const nowSeconds = clock.seconds
    this.seconds = this.values = NONE
    this.length = 0
    this.bucket = new Bucket(bucketSeconds)
    for (let index = 0; index < length; index++) {
      clock.seconds = seconds[index]
      this.value = values[index]
      this.record()
    }
    clock.seconds = nowSeconds
  }

  /** Shares the gauge's memory. */
  view(): Series {
    if (this.bucket) this.closeBucket(this.bucket)
    // The shared empty array must not be transferred away.
    if (this.length === 0) return { seconds: new Float64Array(0), values: new Float64Array(0) }
    return { seconds: this.seconds.subarray(0, this.length), values: this.values.subarray(0, this.length) }
  }

  private record(): void {
    const { bucket, value } = this
    const { seconds } = this.clock
    if (bucket === null) {
      // Of several values at one time, the last counts.
      if (seconds !== this.changedAt) this.addPoint()
      this.seconds[this.length - 1] = this.changedAt = seconds
      this.values[this.length - 1] = value
      return
    }
    if (seconds >= bucket.endSeconds) this.openBucket(bucket)
    else if (value < bucket.low) {
      bucket.low = value
      bucket.lowAt = seconds
    } else if (value > bucket.high) {
      bucket.high = value
      bucket.highAt = seconds
    }
    bucket.last = value
    bucket.lastAt = seconds
  }

  private openBucket(bucket: Bucket): void {
    const { seconds } = this.clock
    this.closeBucket(bucket)
    this.append(seconds, this.value)
    bucket.endSeconds = (Math.floor(seconds / bucket.widthSeconds) + 1) * bucket.widthSeconds
    bucket.low = bucket.high = this.value
    bucket.lowAt = bucket.highAt = seconds
  }

  private closeBucket(bucket: Bucket): void {
    if (bucket.endSeconds === 0) return
    bucket.endSeconds = 0
    if (this.keepsExtremes) {
      if (bucket.lowAt <= bucket.highAt) this.append(bucket.lowAt, bucket.low)
      this.append(bucket.highAt, bucket.high)
      if (bucket.lowAt > bucket.highAt) this.append(bucket.lowAt, bucket.low)
    }
    this.append(bucket.lastAt, bucket.last)
  }

  private append(seconds: number, value: number): void {
    if (this.length === 0 || this.seconds[this.length - 1] !== seconds) this.addPoint()
    this.seconds[this.length - 1] = seconds
    this.values[this.length - 1] = value
  }

  private addPoint(): void {
    if (this.length++ === this.seconds.length) this.grow()
  }

  private grow(): void {
    const { seconds, values } = this
    this.seconds = new Float64Array(this.clock.nextCapacity(seconds.length))
    this.values = new Float64Array(this.seconds.length)
    this.seconds.set(seconds)
    this.values.set(values)
  }
}

/** The stretch of time that a thinned gauge is summing up; closed while `endSeconds` is 0. */
class Bucket {
  endSeconds = 0
  low = NaN
  lowAt = NaN
  high = NaN
  highAt = NaN
  last = NaN
  lastAt = NaN

  constructor(readonly widthSeconds: number) {}
}
