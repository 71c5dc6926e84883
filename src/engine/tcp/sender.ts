import { Chunk, CutCause, DecisionKind, EventKind, Limit, NO_TSN } from '../../run/codes.ts'
import { MTU_BYTES, TCP_PAYLOAD_BYTES } from '../../run/sizes.ts'
import { RetransmissionTimeout } from '../core/retransmission-timeout.ts'
import { NS_PER_MS, ZERO_NS } from '../core/time.ts'
import { Timer } from '../core/timer.ts'
import type { PacketSink } from '../network/packet.ts'
import type { World } from '../network/world.ts'
import type { CongestionControl } from './congestion-control.ts'
import type { TcpPacket, TcpRoute } from './packet.ts'
import { Scoreboard } from './scoreboard.ts'

/** Windows are in segments. RFC 6928 §2; RFC 5681 §3.1. */
const INITIAL_WINDOW = 10
const LOSS_WINDOW = 1
const MIN_SSTHRESH = 2
/** RFC 6298 §2, but for the minimum, which is that of Linux. */
const RTO_LIMITS = { rtoInitialSeconds: 1, rtoMinSeconds: 0.2, rtoMaxSeconds: 60 }
/** Linux keeps its timer this far above the round trip. With less, a queue that grows on a steady path sets it off. */
const RTO_MARGIN_NS = 200 * NS_PER_MS

export const enum Phase {
  Open,
  FastRecovery,
  /** Slow start resends what was outstanding, and no fast recovery begins until that is acked (RFC 6675 §5.1). */
  AfterTimeout,
}

/** Sends as much as its window allows until `stopNs`, and after that only what was lost. */
export class Sender implements PacketSink<TcpPacket> {
  readonly board = new Scoreboard()
  readonly rto = new RetransmissionTimeout(RTO_LIMITS, RTO_MARGIN_NS)
  readonly timer: Timer<Sender>
  cwnd = INITIAL_WINDOW
  ssthresh = Infinity
  phase = Phase.Open
  retransmissions = 0
  timeouts = 0
  cwndCuts = 0
  private recoveryPoint = NO_TSN
  /** RescueRxt. */
  private rescueAfter = NO_TSN
  private timedOutSegment = NO_TSN
  /** One segment at a time is timed, and never one that was resent (RFC 6298 §3). */
  private timedSegment = NO_TSN
  private timedSinceNs = ZERO_NS

  constructor(
    private readonly world: World,
    private readonly route: TcpRoute,
    private readonly control: CongestionControl,
    readonly stopNs: number,
  ) {
    this.timer = new Timer<Sender>(world.queue, this, (sender) => sender.timeOut())
  }

  /** RFC 6675 §5. */
  receive(ack: TcpPacket): void {
    const { board, world } = this
    const { acked } = board
    const { nowNs } = world.queue
    if (world.rows?.wantsReceives === true)
      world.rows.addPacketEvent(EventKind.Receive, ack, 0, ack.sackBlocks)
    const before = acked.cumulative
    const fresh = board.update(ack)
    if (this.timedSegment !== NO_TSN && acked.has(this.timedSegment)) {
      this.rto.sample(nowNs - this.timedSinceNs)
      this.timedSegment = NO_TSN
    }
    if (acked.cumulative > before) {
      if (this.phase !== Phase.FastRecovery && nowNs < this.stopNs) this.grow(fresh)
      if (acked.cumulative >= this.recoveryPoint) this.phase = Phase.Open
      // RFC 6298 §5.2 and §5.3
      if (board.unacked > 0) this.timer.setAfter(this.rto.rtoNs)
      else this.timer.stop()
    }
    if (this.phase === Phase.Open && board.hasLoss) this.beginRecovery()
    this.fillWindow()
  }

  /** RFC 6675 §5, step C. Outside recovery, counting by the pipe is limited transmit (step 3). */
  fillWindow(): void {
    const { board } = this
    while (this.cwnd - board.pipe >= 1) {
      const lost = board.takeLost()
      if (lost !== NO_TSN) this.resend(lost)
      else if (this.world.queue.nowNs < this.stopNs) this.sendNew()
      else if (this.phase !== Phase.FastRecovery || !this.resendUnproven()) break
    }
    if (this.world.gauges !== null) this.sampleGauges()
  }

  /** A sender that has not begun has no window to show, and one that has finished shows 0. */
  sampleGauges(): void {
    const { board, rto, world } = this
    const gauges = world.gauges?.flows[this.route.flowIndex]
    if (gauges === undefined || board.highestSent === NO_TSN) return
    const path = gauges.paths[0]
    path.cwndBytes.set(board.unacked > 0 ? Math.floor(this.cwnd) * TCP_PAYLOAD_BYTES : 0)
    if (this.ssthresh < Infinity) path.ssthreshBytes.set(Math.floor(this.ssthresh) * TCP_PAYLOAD_BYTES)
    path.flightBytes.set(board.pipe * TCP_PAYLOAD_BYTES)
    if (rto.samples > 0) path.srttMs.set(rto.srttNs / NS_PER_MS)
    path.rtoMs.set(rto.rtoNs / NS_PER_MS)
    const stopped = board.unacked > 0 ? Limit.NothingToSend : Limit.Closed
    path.limit.set(world.queue.nowNs < this.stopNs ? Limit.Cwnd : stopped)
    gauges.flow.retransmissions.set(this.retransmissions)
  }

  /** Slow start adds a segment for each ack, however many it covers (RFC 5681 §3.1, equation 2). */
  private grow(segments: number): void {
    if (this.cwnd < this.ssthresh) this.cwnd++
    else this.cwnd = this.control.grow(this.cwnd, segments, this.world.queue.nowNs, this.rto.srttNs)
  }

  /** What a cut starts from. It leaves out what SACKs let go beyond the window (RFC 5681 §3.2, step 2). */
  private get flight(): number {
    return Math.min(this.board.unacked, this.cwnd)
  }

  /** RFC 6675 §5, step 4. */
  private beginRecovery(): void {
    const { board, cwnd } = this
    this.phase = Phase.FastRecovery
    this.recoveryPoint = board.highestSent
    this.cwnd = this.ssthresh = Math.max(MIN_SSTHRESH, this.control.onLoss(cwnd, this.flight))
    this.cwndCuts++
    board.forgetResends()
    this.rescueAfter = board.takeLost()
    this.decide(DecisionKind.WindowCut, CutCause.Loss, cwnd, Math.floor(this.cwnd) * TCP_PAYLOAD_BYTES)
    this.resend(this.rescueAfter)
  }

  /** RFC 6298 §5.4 to §5.6. A segment's second timeout leaves the threshold alone (RFC 5681 §3.1). */
  private timeOut(): void {
    const { board, rto, cwnd } = this
    const segment = board.acked.cumulative + 1
    if (segment !== this.timedOutSegment)
      this.ssthresh = Math.max(MIN_SSTHRESH, this.control.onTimeout(this.flight))
    this.timedOutSegment = segment
    this.cwnd = LOSS_WINDOW
    this.phase = Phase.AfterTimeout
    this.recoveryPoint = board.highestSent
    this.timeouts++
    // The receiver never takes a SACK back, so only the gaps are sent again.
    board.markLostUpTo(board.highestSent)
    board.forgetResends()
    this.decide(DecisionKind.Timeout, rto.rtoNs / NS_PER_MS, cwnd, board.unacked - board.acked.beyondGap)
    rto.backOff()
    this.fillWindow()
  }

  /** With no new data, an overtaken segment, or once in a recovery the last (RFC 6675 §4, NextSeg, rules 3 and 4). */
  private resendUnproven(): boolean {
    const { board } = this
    let segment = board.takeOvertaken()
    if (segment === NO_TSN) {
      if (board.acked.cumulative <= this.rescueAfter) return false
      this.rescueAfter = this.recoveryPoint
      segment = board.acked.missingUpTo(board.highestSent)
    }
    this.resend(segment)
    return true
  }

  private sendNew(): void {
    const segment = this.board.takeNew()
    if (this.timedSegment === NO_TSN) {
      this.timedSegment = segment
      this.timedSinceNs = this.world.queue.nowNs
    }
    // RFC 6298 §5.1
    if (!this.timer.running) this.timer.setAfter(this.rto.rtoNs)
    this.transmit(segment, 0)
  }

  private resend(segment: number): void {
    if (segment === this.timedSegment) this.timedSegment = NO_TSN
    // The copy that the timer waits for gets a whole RTO to be acked (RFC 6675 §6).
    if (segment === this.board.acked.cumulative + 1) this.timer.setAfter(this.rto.rtoNs)
    this.retransmissions++
    this.transmit(segment, this.board.countAttempt(segment))
  }

  private transmit(segment: number, attempt: number): void {
    const { route, world } = this
    const packet = route.pool.take(route, Chunk.TCP_DATA, MTU_BYTES, world.queue.nowNs)
    packet.sequence = segment
    packet.attempt = attempt
    packet.carriesData = true
    if (world.rows?.wantsReceives === true) world.rows.addPacketEvent(EventKind.Send, packet, attempt, 0)
    route.channels[0].offer(packet)
  }

  /** Over the lowest unacked segment. */
  private decide(kind: DecisionKind, a: number, cwndBefore: number, c: number): void {
    const segment = this.board.acked.cumulative + 1
    const beforeBytes = Math.floor(cwndBefore) * TCP_PAYLOAD_BYTES
    this.world.rows?.addDecision(kind, this.route.flowIndex, 0, segment, a, beforeBytes, c, 0)
  }
}
