import type { Path } from '../../sctp/path.ts'
import type { SenderState } from '../../sctp/sender-state.ts'

/** The weight of a new sample in the moving average. */
const GAIN = 1 / 4

/** Estimates each path's bandwidth from its acks, with one sample for each smoothed RTT. */
export class DeliveryRates {
  private lastSackNs: number | null = null
  private readonly meters: { bytes: number; spanNs: number; bytesPerNs: number }[]

  constructor(
    private readonly state: SenderState,
    /** Whether time in which a path had nothing in flight counts against it. */
    private readonly over: 'all-time' | 'busy-time',
  ) {
    this.meters = state.paths.map(() => ({ bytes: 0, spanNs: 0, bytesPerNs: 0 }))
  }

  /** Until there is a sample, a window for each round trip. */
  bytesPerNs(path: Path): number {
    return this.meters[path.index].bytesPerNs || path.cwndBytes / path.srttNs
  }

  onSack(): void {
    const { paths, nowNs } = this.state
    const elapsedNs = nowNs - (this.lastSackNs ?? nowNs)
    this.lastSackNs = nowNs
    for (const path of paths) {
      const meter = this.meters[path.index]
      meter.bytes += path.sack.newlyAckedBytes
      if (this.over === 'all-time' || path.sack.flightBeforeBytes > 0) meter.spanNs += elapsedNs
      if (meter.spanNs < path.srttNs || meter.bytes === 0) continue
      meter.bytesPerNs = (1 - GAIN) * this.bytesPerNs(path) + (GAIN * meter.bytes) / meter.spanNs
      meter.bytes = meter.spanNs = 0
    }
  }
}
