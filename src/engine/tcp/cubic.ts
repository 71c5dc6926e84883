import { NS_PER_SECOND, ZERO_NS } from '../core/time.ts'
import type { CongestionControl } from './congestion-control.ts'

/** In segments per second cubed (RFC 9438 §5.1). */
const C = 0.4
/** What is kept of the window after a loss (§4.6). */
const BETA = 0.7
/** The growth each round trip that, with this `BETA`, gives Reno's mean window (§4.3). */
const RENO_FRIENDLY_ALPHA = (3 * (1 - BETA)) / (1 + BETA)
/** The window grows by half at most in a round trip (§4.2). */
const MAX_GROWTH = 1.5

/** By Newton's method from above, as `Math.cbrt` is not rounded alike everywhere. */
export function cubeRoot(value: number): number {
  if (value <= 0) return value === 0 ? 0 : -cubeRoot(-value)
  for (let root = Math.max(1, value); ;) {
    const better = (2 * root + value / (root * root)) / 3
    if (better >= root) return root
    root = better
  }
}

/** The window follows a cubic in time, which is flat at the window of the last loss (RFC 9438). */
export class Cubic implements CongestionControl {
  /** W_max. 0 if the next stage of congestion avoidance starts at its own plateau. */
  private plateau = 0
  /** cwnd_prior: the window before the last cut. */
  private prior = 0
  private isInStage = false
  /** t_epoch and K. */
  private stageStartNs = ZERO_NS
  private plateauSeconds = 0
  /** W_est: the window that Reno would have. */
  private renoWindow = 0

  /** Fast convergence is for a flow that has others to make room for (§4.7). */
  constructor(private readonly convergesFast: boolean) {}

  grow(cwnd: number, segments: number, nowNs: number, srttNs: number): number {
    if (this.isInStage === false) this.beginStage(cwnd, nowNs)
    const sinceNs = nowNs - this.stageStartNs
    // §4.3
    this.renoWindow += ((this.renoWindow < this.prior ? RENO_FRIENDLY_ALPHA : 1) * segments) / cwnd
    if (this.curveAt(sinceNs) < this.renoWindow) return Math.max(cwnd, this.renoWindow)
    // §4.2, §4.4 and §4.5
    const target = Math.min(MAX_GROWTH * cwnd, Math.max(cwnd, this.curveAt(sinceNs + srttNs)))
    return cwnd + (target - cwnd) / cwnd
  }

  /** Under fast convergence, a flow that falls short of its last plateau aims lower still (§4.7). */
  onLoss(cwnd: number, flight: number): number {
    const yields = this.convergesFast && cwnd < this.plateau
    return this.cut(cwnd, flight, yields ? (cwnd * (1 + BETA)) / 2 : cwnd)
  }

  /** §4.8 */
  onTimeout(flight: number): number {
    return this.cut(flight, flight, 0)
  }

  /** §4.6 */
  private cut(cwnd: number, flight: number, plateau: number): number {
    this.plateau = plateau
    this.prior = cwnd
    this.isInStage = false
    return flight * BETA
  }

  /** §4.2, figure 2. */
  private beginStage(cwnd: number, nowNs: number): void {
    this.isInStage = true
    this.stageStartNs = nowNs
    this.renoWindow = cwnd
    this.plateau ||= cwnd
    this.plateauSeconds = cubeRoot((this.plateau - cwnd) / C)
  }

  /** W_cubic (§4.2, figure 1). */
  private curveAt(sinceNs: number): number {
    const seconds = sinceNs / NS_PER_SECOND - this.plateauSeconds
    return C * seconds * seconds * seconds + this.plateau
  }
}
