/** Each doubling of the delay has this many bins, as a power of two. So a bin is at most 1/256 of its delays wide. */
const FINE_BITS = 8
const MAX_MICROSECONDS = 2 ** 32 - 1
const BINS = (33 - FINE_BITS) << FINE_BITS

export const BIN_SHARE = 1 / (1 << FINE_BITS)

function binOf(delayNs: number): number {
  const microseconds = Math.min(MAX_MICROSECONDS, Math.floor(delayNs / 1000))
  const shift = Math.max(0, 31 - Math.clz32(microseconds) - FINE_BITS)
  return (shift << FINE_BITS) + (microseconds >>> shift)
}

/** Gives percentiles of any number of delays in a fixed space, which keeps checkpoints small. */
export class DelayHistogram {
  count = 0
  private readonly counts = new Uint32Array(BINS)
  private readonly longestNs = new Float64Array(BINS)

  add(delayNs: number, times = 1): void {
    const bin = binOf(delayNs)
    this.count += times
    this.counts[bin] += times
    this.longestNs[bin] = Math.max(this.longestNs[bin], delayNs)
  }

  /** By nearest rank: the longest delay in the bin that holds that rank. */
  percentileNs(percent: number): number {
    let bin = 0
    for (let rest = Math.ceil((this.count * percent) / 100); rest > this.counts[bin];)
      rest -= this.counts[bin++]
    return this.longestNs[bin]
  }

  copy(): DelayHistogram {
    const copy = new DelayHistogram()
    copy.count = this.count
    copy.counts.set(this.counts)
    copy.longestNs.set(this.longestNs)
    return copy
  }
}
