import type { RecordingClock } from './recording-clock.ts'
import type { Series } from '../../run/types.ts'

/** Records a value each time that it changes. Of several values at one time, the last counts. */
export class Gauge {
  private value = NaN
  private changedAt = NaN
  private length = 0
  private seconds = new Float64Array(0)
  private values = this.seconds

  constructor(private readonly clock: RecordingClock) {}

  /** Small enough to be inlined, as most calls change nothing. */
  set(value: number): void {
    if (value === this.value) return
    this.value = value
    this.record()
  }

  /** Shares the gauge's memory. */
  view(): Series {
    return { seconds: this.seconds.subarray(0, this.length), values: this.values.subarray(0, this.length) }
  }

  /** Forgets the points so far. If their memory is `given` away, it takes new memory. */
  clear(given: boolean): void {
    this.length = 0
    this.changedAt = NaN
    if (given) this.seconds = this.values = new Float64Array(0)
  }

  private record(): void {
    const { seconds } = this.clock
    if (seconds !== this.changedAt) {
      if (this.length === this.seconds.length) this.grow()
      this.seconds[this.length++] = this.changedAt = seconds
    }
    this.values[this.length - 1] = this.value
  }

  private grow(): void {
    const { seconds, values } = this
    this.seconds = new Float64Array(this.clock.nextCapacity(seconds.length))
    this.values = new Float64Array(this.seconds.length)
    this.seconds.set(seconds)
    this.values.set(values)
  }
}
