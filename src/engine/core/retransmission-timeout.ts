import type { FlowOptions } from '../../scenario/types.ts'
import { secondsToNs, ZERO_NS } from './time.ts'

/** The round-trip estimate of one path, and the timeout that follows from it (RFC 6298 §2, RFC 9260 §6.3.1). */
export class RetransmissionTimeout {
  rtoNs = ZERO_NS
  /** 0 until the first sample. */
  srttNs = ZERO_NS
  samples = 0
  sampleTotalNs = ZERO_NS
  rttVarNs = ZERO_NS
  lowestSampleNs = Infinity
  private readonly minNs: number
  private readonly maxNs: number

  constructor(
    options: Pick<FlowOptions, 'rtoInitialSeconds' | 'rtoMinSeconds' | 'rtoMaxSeconds'>,
    /** The least by which the timeout exceeds the round trip: G in RFC 6298. */
    private readonly marginNs = 4,
  ) {
    this.rtoNs = secondsToNs(options.rtoInitialSeconds)
    this.minNs = secondsToNs(options.rtoMinSeconds)
    this.maxNs = secondsToNs(options.rtoMaxSeconds)
  }

  sample(rttNs: number): void {
    if (this.samples === 0) {
      this.srttNs = rttNs
      this.rttVarNs = rttNs / 2
    } else {
      this.rttVarNs = 0.75 * this.rttVarNs + 0.25 * Math.abs(this.srttNs - rttNs)
      this.srttNs = 0.875 * this.srttNs + 0.125 * rttNs
    }
    this.samples++
    if (rttNs < this.lowestSampleNs) this.lowestSampleNs = rttNs
    this.sampleTotalNs += rttNs
    const rtoNs = Math.ceil(this.srttNs + Math.max(this.marginNs, 4 * this.rttVarNs))
    this.rtoNs = Math.min(this.maxNs, Math.max(this.minNs, rtoNs))
  }

  backOff(): void {
    this.rtoNs = Math.min(this.maxNs, 2 * this.rtoNs)
  }
}
