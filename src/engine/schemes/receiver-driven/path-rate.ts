import type { FlowOptions } from '../../../scenario/types.ts'
import { toMbps } from '../../core/time.ts'
import { Chunk, type Packet } from '../../network/packet.ts'
import { RetransmissionTimeout } from '../../sctp/retransmission-timeout.ts'
import { FULL_CHUNK_BYTES, MTU_BYTES } from '../../sctp/sizes.ts'
import { RateState } from '../../trace/types.ts'
import { EmulatedWindow } from './emulated-window.ts'
import { ROUND_IDS } from './feedback.ts'
import { RateSmoother } from './rate-smoother.ts'

/** How far the emulated window may run ahead of the packets that really arrive in a round trip. */
const HEADROOM_PACKETS = 4

/** The receiver's rate controller for one path: SRC-rev (Cao et al. 2015, §3.1). */
export class PathRate {
  /** The appropriate sending rate; 0 until a round trip has been measured. */
  rateMbps = 0
  readonly window: EmulatedWindow
  private readonly smoother: RateSmoother
  private readonly rtt: RetransmissionTimeout
  private latestRttNs = 0

  private roundId = 0
  /** When the first answer that named `roundId` left; -1 once the round's first packet has come. */
  private announcedNs = -1
  private roundBeganNs = 0
  private arrivalsInRound = 0
  private missingInRound = 0
  /** What the path carried in the last round trip, or could carry as its probes show. */
  private carriedPackets = Infinity
  private lastProbe = { sentNs: -1, arrivedNs: 0 }

  constructor(options: FlowOptions) {
    this.window = new EmulatedWindow(options.initialSsthreshBytes / FULL_CHUNK_BYTES)
    this.smoother = new RateSmoother(options)
    this.rtt = new RetransmissionTimeout(options)
  }

  get state(): number {
    return this.window.state
  }

  /** The round for an answer on this path to name. The first answer after a round began starts the next. */
  announceRound(nowNs: number): number {
    if (this.announcedNs < 0) {
      this.roundId = (this.roundId + 1) % ROUND_IDS
      this.announcedNs = nowNs
    }
    return this.roundId
  }

  /** A path that has fallen silent must lose its rate without waiting for a packet. */
  advance(nowNs: number): void {
    if (this.window.advance(nowNs, this.latestRttNs, this.rtt.rtoNs) && this.rateMbps > 0) this.sample(1)
  }

  /** Says whether the rate fell. */
  onArrival(packet: Packet, nowNs: number): boolean {
    const { window } = this
    const rateBeforeMbps = this.rateMbps
    const isProbe = packet.chunk === Chunk.HEARTBEAT
    this.advance(nowNs)
    if (isProbe) this.measureProbePair(packet, nowNs)
    const pace = window.state === RateState.SlowStart && !isProbe ? 2 : 1
    this.missingInRound += window.onArrival(
      packet.pathSequence,
      nowNs,
      pace * this.carriedPackets + HEADROOM_PACKETS,
    )
    this.arrivalsInRound++
    if (packet.roundId === this.roundId && this.announcedNs >= 0) this.beginRound(nowNs, isProbe)
    return this.rateMbps < rateBeforeMbps
  }

  /** Two probes that left together arrive as far apart as the narrowest link takes to send one. */
  private measureProbePair({ sentNs }: Packet, nowNs: number): void {
    const { lastProbe, window } = this
    if (sentNs === lastProbe.sentNs && this.latestRttNs > 0) {
      this.carriedPackets = this.latestRttNs / Math.max(1, nowNs - lastProbe.arrivedNs)
      window.packets = Math.min(window.packets, this.carriedPackets + HEADROOM_PACKETS)
    }
    lastProbe.sentNs = sentNs
    lastProbe.arrivedNs = nowNs
  }

  /** Eq. 1: the RTT runs from the answer that started a round to that round's first packet. */
  private beginRound(nowNs: number, probed: boolean): void {
    this.latestRttNs = nowNs - this.announcedNs
    this.rtt.sample(this.latestRttNs)
    if (!probed && this.rateMbps > 0) {
      this.carriedPackets = (this.arrivalsInRound * this.latestRttNs) / (nowNs - this.roundBeganNs)
    }
    this.sample(this.missingInRound / (this.missingInRound + this.arrivalsInRound))
    this.announcedNs = -1
    this.roundBeganNs = nowNs
    this.arrivalsInRound = this.missingInRound = 0
  }

  private sample(lossRate: number): void {
    this.rateMbps = this.smoother.add(toMbps(this.window.packets * MTU_BYTES, this.latestRttNs), lossRate)
  }
}
