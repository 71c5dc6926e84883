import type { FlowOptions } from '../../../scenario/types.ts'
import { toMbps } from '../../core/time.ts'
import type { SctpPacket } from '../../sctp/packet.ts'
import { RetransmissionTimeout } from '../../core/retransmission-timeout.ts'
import { FULL_CHUNK_BYTES, MTU_BYTES } from '../../../run/sizes.ts'
import { ArrivalSpacing } from './arrival-spacing.ts'
import { EmulatedWindow } from './emulated-window.ts'
import { RateSmoother } from './rate-smoother.ts'

/** DATA carries its round in four bits. */
const ROUND_IDS = 16
/** How far the advertised rate may run ahead of the arrivals, so that it can find more bandwidth. */
const HEADROOM = 1.25
/** Eq. 1's α. As printed it weighs the old value, where the RFC's weighs the new sample. */
const EARLIER_RTT_WEIGHT = 1 / 8

/** The receiver's rate controller for one path: SRC-rev (Cao et al. 2015, §3.1). */
export class PathRate {
  /** The appropriate sending rate; 0 until a round trip has been measured. */
  rateMbps = 0
  readonly window: EmulatedWindow
  private readonly smoother: RateSmoother
  private smoothedMbps = 0
  private readonly spacing = new ArrivalSpacing()
  private readonly timeout: RetransmissionTimeout
  private rttNs = 0

  private roundId = 0
  /** When the first answer that named `roundId` left; null once the round's first packet has come. */
  private announcedNs: number | null = null

  private arrivalsInRound = 0
  private missingInRound = 0

  constructor(options: FlowOptions) {
    this.window = new EmulatedWindow(options.initialSsthreshBytes / FULL_CHUNK_BYTES)
    this.smoother = new RateSmoother(options)
    this.timeout = new RetransmissionTimeout(options)
  }

  get state(): number {
    return this.window.state
  }

  /** The round for an answer on this path to name. The first answer after a round began starts the next. */
  announceRound(nowNs: number): number {
    if (this.announcedNs === null) {
      this.roundId = (this.roundId + 1) % ROUND_IDS
      this.announcedNs = nowNs
    }
    return this.roundId
  }

  /** A path that has fallen silent must lose its rate without waiting for a packet. */
  advance(nowNs: number): void {
    if (this.window.advance(nowNs, this.rttNs, this.timeout.rtoNs) && this.rateMbps > 0) this.sample(1)
  }

  /** Says whether the rate fell. */
  onArrival(packet: SctpPacket, nowNs: number): boolean {
    const { window } = this
    const rateBeforeMbps = this.rateMbps
    this.advance(nowNs)
    this.spacing.onArrival(packet, nowNs)
    const ceilingMbps = HEADROOM * this.spacing.rateMbps
    const usablePackets = this.rttNs > 0 ? ceilingMbps / toMbps(MTU_BYTES, this.rttNs) : Infinity
    this.missingInRound += window.onArrival(packet.pathSequence, nowNs, usablePackets)
    this.arrivalsInRound++
    if (packet.roundId === this.roundId && this.announcedNs !== null)
      this.beginRound(nowNs - this.announcedNs)
    this.rateMbps = Math.min(this.smoothedMbps, ceilingMbps)
    return this.rateMbps < rateBeforeMbps
  }

  /** Eq. 1: the RTT runs from the answer that started a round to that round's first packet. */
  private beginRound(sampleNs: number): void {
    this.rttNs = EARLIER_RTT_WEIGHT * (this.rttNs || sampleNs) + (1 - EARLIER_RTT_WEIGHT) * sampleNs
    this.timeout.sample(sampleNs)

    this.sample(this.missingInRound / (this.missingInRound + this.arrivalsInRound))
    this.announcedNs = null

    this.arrivalsInRound = this.missingInRound = 0
  }

  private sample(lossRate: number): void {
    this.smoothedMbps = this.smoother.add(toMbps(this.window.packets * MTU_BYTES, this.rttNs), lossRate)
    this.rateMbps = Math.min(this.rateMbps, this.smoothedMbps)
  }
}
