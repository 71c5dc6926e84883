import { RateState } from '../../../run/codes.ts'

const PACKETS_PAST_HOLE = 3
/** As in TCP, a window may grow to twice what is used of it, and a cut starts from what was used (RFC 7661). */
const GROWTH_BEYOND_USE = 2

/**
 * The window that TCP would have, worked out at the receiver from one path's arrivals, after TEAR. It goes by a
 * sequence number of the path's own, since gaps in the TSNs are normal under CMT.
 */
export class EmulatedWindow {
  state = RateState.SlowStartReady
  packets = 1
  private thresholdPackets: number
  private nextSequence = 1
  private stateBeforeGap = RateState.SlowStart
  private pastHole = 0
  private enteredNs = 0
  private lastArrivalNs = 0
  private backOff = 1

  constructor(initialThresholdPackets: number) {
    this.thresholdPackets = initialThresholdPackets
  }

  /** Makes the moves that time alone calls for, and says whether the path has just fallen silent. */
  advance(nowNs: number, rttNs: number, rtoNs: number): boolean {
    const { state } = this
    const receiving =
      state === RateState.SlowStart || state === RateState.Avoidance || state === RateState.Gap
    const silentFromNs = this.lastArrivalNs + rtoNs * this.backOff
    const timedOut = receiving && nowNs >= silentFromNs
    if (timedOut) {
      this.thresholdPackets = Math.max(this.packets / 2, 2)
      this.packets = 1
      this.backOff *= 2
      this.enter(RateState.Timeout, silentFromNs)
    }
    if (nowNs - this.enteredNs < rttNs) return timedOut
    if (this.state === RateState.FastRecovery) this.enter(RateState.AvoidanceReady, nowNs)
    else if (this.state === RateState.Timeout) this.enter(RateState.SlowStartReady, nowNs)
    return timedOut
  }

  /** Gives the number of packets that the arrival shows to be missing. `usefulPackets` is what the path can use. */
  onArrival(sequence: number, nowNs: number, usefulPackets: number): number {
    const missing = Math.max(0, sequence - this.nextSequence)
    const fillsHole = sequence < this.nextSequence
    this.nextSequence = Math.max(this.nextSequence, sequence + 1)
    this.lastArrivalNs = nowNs
    switch (this.state) {
      case RateState.SlowStartReady:
        this.enter(RateState.SlowStart, nowNs)
        break
      case RateState.AvoidanceReady:
        this.packets = this.thresholdPackets = Math.max(Math.min(this.packets, usefulPackets) / 2, 1)
        this.enter(RateState.Avoidance, nowNs)
        break
      case RateState.Gap:
        if (fillsHole) {
          this.enter(this.stateBeforeGap, nowNs)
          for (let waiting = 0; waiting <= this.pastHole; waiting++) this.grow(usefulPackets)
        } else if (++this.pastHole >= PACKETS_PAST_HOLE) this.enter(RateState.FastRecovery, nowNs)
        break
      case RateState.SlowStart:
      case RateState.Avoidance:
        if (missing === 0) this.grow(usefulPackets)
        else {
          this.stateBeforeGap = this.state
          this.pastHole = 1
          this.enter(RateState.Gap, nowNs)
        }
    }
    return missing
  }

  private grow(usefulPackets: number): void {
    this.backOff = 1
    if (this.packets >= GROWTH_BEYOND_USE * usefulPackets) return
    this.packets += this.state === RateState.SlowStart ? 1 : 1 / this.packets
    if (this.packets > this.thresholdPackets) this.state = RateState.Avoidance
  }

  private enter(state: RateState, nowNs: number): void {
    this.state = state
    this.enteredNs = nowNs
  }
}
