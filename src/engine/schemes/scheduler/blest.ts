import { fastestPath, type Path } from '../../sctp/path.ts'
import type { SenderState } from '../../sctp/sender-state.ts'
import { FULL_CHUNK_BYTES } from '../../../run/sizes.ts'
import type { Scheduler } from '../../sctp/roles.ts'
import { MinRtt } from './min-rtt.ts'

const LAMBDA = { initial: 1.2, min: 1, max: 1.3, rise: 0.04, fall: 0.01 }
const MAX_DOUBLINGS = 16

/** The handshake times no path here, so each may send one window to be timed. If that fails, its RTO stands in. */
function isUntried(path: Path): boolean {
  return path.rto.samples === 0 && path.sentBytes === path.flightBytes
}

/** Whether the difference in RTT is worth one packet on the fast path. Equal paths differ by less, and at random. */
function canOvertake(fast: Path, slow: Path): boolean {
  return (slow.srttNs - fast.srttNs) * fast.cwndBytes >= fast.srttNs * FULL_CHUNK_BYTES
}

/** As minRTT, but a slow path waits if the fast one would fill the window before its chunk arrived. */
export class Blest implements Scheduler {
  /** Scales the estimate, and learns from blocking. */
  lambda = LAMBDA.initial
  private lambdaUpdatedNs = 0
  private rescuesSeen = 0
  private readonly minRtt: MinRtt
  private readonly lowestSrttNs: number[]
  private readonly highestSrttNs: number[]

  constructor(private readonly state: SenderState) {
    this.minRtt = new MinRtt(state)
    this.lowestSrttNs = state.paths.map(() => Infinity)
    this.highestSrttNs = state.paths.map(() => 0)
  }

  pick(): Path | undefined {
    const { state } = this
    const slow = this.minRtt.pick()
    const fast = fastestPath(state.paths)
    if (!slow || slow === fast || !state.outstanding.hasUnacked) return slow
    if (isUntried(slow) || fast.rto.samples === 0 || !canOvertake(fast, slow)) return slow
    this.onSack()
    this.updateLambda(slow)
    const leftBytes = state.advertisedWindowBytes - slow.flightBytes - FULL_CHUNK_BYTES
    return this.lambda * this.packetsMeanwhile(fast, slow) * FULL_CHUNK_BYTES > leftBytes ? undefined : slow
  }

  onSack(): void {
    for (const { index, rto } of this.state.paths) {
      if (rto.samples === 0) continue
      this.lowestSrttNs[index] = Math.min(this.lowestSrttNs[index], rto.srttNs)
      this.highestSrttNs[index] = Math.max(this.highestSrttNs[index], rto.srttNs)
    }
  }

  onBlocked(): void {
    this.minRtt.onBlocked()
  }

  /** What the fast path could send while a chunk makes the round trip of the slow one. */
  private packetsMeanwhile(fast: Path, slow: Path): number {
    const { lowestSrttNs: low, highestSrttNs: high } = this
    const load = Math.min(1, (slow.flightBytes + FULL_CHUNK_BYTES) / slow.cwndBytes)
    const underLoadNs =
      slow.rto.samples > 0 ? low[slow.index] + (high[slow.index] - low[slow.index]) * load : 0
    const lingerNs = Math.max(slow.srttNs, underLoadNs)
    const rounds = Math.floor(lingerNs / ((low[fast.index] + high[fast.index]) / 2)) + 1
    const window = fast.cwndBytes / FULL_CHUNK_BYTES
    const inFirstSlowStart = fast.counts.cwndCuts === 0 && fast.cwndBytes <= fast.ssthreshBytes
    if (inFirstSlowStart) return window * ((1 << Math.min(rounds, MAX_DOUBLINGS)) - 1)
    return (
      rounds * (Math.max(window, fast.ssthreshBytes / FULL_CHUNK_BYTES + 1) + Math.floor((rounds - 1) / 2))
    )
  }

  private updateLambda(slow: Path): void {
    const { nowNs } = this.state
    if (nowNs - this.lambdaUpdatedNs < Math.min(slow.srttNs, this.lowestSrttNs[slow.index])) return
    const step = this.minRtt.rescues > this.rescuesSeen ? LAMBDA.rise : -LAMBDA.fall
    this.lambda = Math.min(LAMBDA.max, Math.max(LAMBDA.min, this.lambda + step))
    this.lambdaUpdatedNs = nowNs
    this.rescuesSeen = this.minRtt.rescues
  }
}
