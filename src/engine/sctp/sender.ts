import { NS_PER_MS } from '../core/time.ts'
import type { Ledger } from '../network/ledger.ts'
import type { PacketSink } from '../network/packet.ts'
import { noteReceived, type SctpPacket } from './packet.ts'
import type { Design, SenderParts, Waker } from './roles.ts'
import { Chunk, DecisionKind, Limit, NO_TSN, ResendCause } from '../../run/codes.ts'
import { abandonRecovery, enterRecovery } from './fast-recovery.ts'
import type { GapLog } from './gap-log.ts'
import { sampleSender } from './gauges.ts'
import { Lifecycle, type LifecycleListener } from './lifecycle.ts'
import { EVERY_PATH, NO_PATHS, only, type Path } from './path.ts'
import { type MonitorListener, PathMonitor } from './path-monitor.ts'
import { type PathTimerListener, PathTimers } from './path-timers.ts'
import { SackReader } from './sack-reader.ts'
import type { SenderState } from './sender-state.ts'
import { reportLimits, StallClock } from './stall-clock.ts'
import { Transmitter } from './transmitter.ts'
import { WindowProbe } from './window-probe.ts'
import { type Audience, Writer, type WriterListener } from './writer.ts'

function isHeldByBuffer({ limit }: Path): boolean {
  return limit === Limit.ReceiveWindow || limit === Limit.SendBuffer
}

/** The sending end: hands each packet and timeout to the parts that deal with it, in the protocol's order. */
export class Sender
  implements
    PacketSink<SctpPacket>,
    LifecycleListener,
    MonitorListener,
    PathTimerListener,
    Waker,
    WriterListener
{
  readonly parts: SenderParts
  readonly lifecycle: Lifecycle
  readonly writer: Writer
  readonly stallClock: StallClock
  readonly timers: PathTimers[]
  private readonly monitor: PathMonitor
  private readonly sackReader: SackReader
  private readonly probe: WindowProbe
  private readonly transmitter: Transmitter
  private readonly reactsToBlocking: boolean
  private finished = false

  constructor(
    readonly state: SenderState,
    design: Design,
    gapLog: GapLog,
    readonly ledger: Ledger,
    audience: Audience,
  ) {
    this.writer = new Writer(state, this, audience)
    this.parts = design.senderParts(state, this)
    this.reactsToBlocking = Boolean(this.parts.scheduler.onBlocked ?? this.parts.windowControl.onBlocked)
    this.lifecycle = new Lifecycle(state, this)
    this.stallClock = new StallClock(state)
    this.timers = state.paths.map((path) => new PathTimers(state.world.queue, path, this))
    this.monitor = new PathMonitor(state, this)
    this.sackReader = new SackReader(state, gapLog, this.monitor)
    this.probe = new WindowProbe(state, this)
    this.transmitter = new Transmitter(state, this.parts, this.timers, this.probe)
  }

  receive(packet: SctpPacket): void {
    noteReceived(this.state.world, packet)
    if (packet.chunk === Chunk.SACK) {
      if (this.state.open === true) this.onSack(packet)
    } else if (packet.chunk === Chunk.HEARTBEAT_ACK) {
      this.monitor.onHeartbeatAck(packet)
      if (!this.finished) this.parts.windowControl.onFeedback?.(packet)
      this.wake()
    } else this.lifecycle.receive(packet)
  }

  /** Sends whatever may be sent now. `passes` is as for `Transmitter.resendMarked`. */
  wake(passes = NO_PATHS): void {
    const { state, transmitter } = this
    if (state.open === false) {
      state.open = this.lifecycle.established && !this.finished && !this.monitor.isConfirming
      if (!state.open) return
      if (this.isDone) return this.lifecycle.shutDown()
      this.writer.onOpen()
    }
    transmitter.beginBurst()
    if (state.outstanding.markedWindowBytes > 0) transmitter.resendMarked(passes)
    transmitter.sendNewData()
    this.settle()
  }

  setActivePaths(indexes: number[]): void {
    for (const path of this.state.paths) {
      const before = path.state
      path.excluded = !indexes.includes(path.index)
      this.state.noteStateChange(path, before)
    }
    this.wake()
    this.sampleGauges()
  }

  onStopped(): void {
    if (this.state.open && this.isDone) this.lifecycle.shutDown()
    else this.wake()
  }

  onEstablished(): void {
    this.monitor.start()
    this.wake()
  }

  onFinished(): void {
    this.finished = true
    this.state.open = false
    this.monitor.stop()
    this.probe.stop()
    for (const timers of this.timers) timers.stop()
    for (const path of this.state.paths) path.limit = Limit.Closed
    this.stallClock.update(reportLimits(this.state.paths, this.ledger))
    this.sampleGauges()
  }

  onHeartbeatLost(): void {
    this.wake()
  }

  onTooManyErrors(errors: number): void {
    this.lifecycle.abort(errors)
  }

  onIdle(path: Path, first: boolean): void {
    this.parts.windowControl.onIdle?.(path, first)
    this.settle()
  }

  /** RFC 9260 §6.3.3. */
  onRetransmissionTimeout(path: Path): void {
    const { state, transmitter } = this
    if (this.probe.excusesTimeout(path)) path.rto.backOff()
    else this.declareFlightLost(path)
    if (!state.open) return
    transmitter.beginBurst()
    if (state.multipath) transmitter.resendMarked()
    else transmitter.resendMarked(EVERY_PATH, 1)
    this.timers[path.index].updateT3(false)
    this.settle()
  }

  /** All that the application will ever write has been acked (§9.2). */
  private get isDone(): boolean {
    return this.state.outstanding.cumulativeTsn === this.writer.finalTsn
  }

  private declareFlightLost(path: Path): void {
    const { state } = this
    let chunks = 0
    for (const list of [path.eligible, path.barred]) {
      for (; list.first !== null; chunks++) state.outstanding.mark(list.first, ResendCause.Timeout)
    }
    const rtoMs = path.rto.rtoNs / NS_PER_MS
    state.decide(
      DecisionKind.Timeout,
      path,
      path.lowestUnacked?.tsn,
      rtoMs,
      path.cwndBytes,
      chunks,
      path.errorCount + 1,
    )
    path.counts.timeouts++
    path.counts.cwndCuts++
    path.timedTsn = NO_TSN
    path.rto.backOff()
    this.timers[path.index].idle.stop()
    if (state.rules.timeoutEndsRecovery) abandonRecovery(state, path)
    this.parts.windowControl.onTimeout(path)
    this.monitor.onDataTimeout(path)
  }

  private onSack(sack: SctpPacket): void {
    const { state, parts, sackReader } = this
    parts.windowControl.onFeedback?.(sack)
    if (sackReader.apply(sack) === false) return this.wake()
    if (this.isDone) return this.lifecycle.shutDown()
    parts.windowControl.onSack(sackReader)
    parts.scheduler.onSack?.()
    parts.lossDetection.onSack(sackReader)
    this.probe.onSack()
    let passes = NO_PATHS
    for (let index = 0; index < state.paths.length; index++) {
      const path = state.paths[index]
      if (path.sack.lostTsn !== NO_TSN) passes |= this.reactToLoss(path)
      this.timers[path.index].updateT3(path.sack.restartsT3)
    }
    this.wake(passes)
  }

  /** Cuts the window once for each window of data (§7.2.4), and gives the paths that may pass their cwnd. */
  private reactToLoss(path: Path): number {
    const { state } = this
    const startsRecovery = path.sack.lostTsn > path.recoveryExitTsn
    if (startsRecovery) {
      this.parts.windowControl.onLoss?.(path)
      path.timedTsn = NO_TSN
      enterRecovery(state, path)
    }
    if (!startsRecovery && !state.rules.everyFastRetransmitPassesCwnd) return NO_PATHS
    return state.multipath ? only(path) : EVERY_PATH
  }

  /** Takes stock once sending is done for the moment. */
  private settle(): void {
    const { parts, transmitter } = this
    let blockedPath = transmitter.noteLimits()
    if (this.reactsToBlocking === true && this.state.paths.some(isHeldByBuffer)) {
      parts.scheduler.onBlocked?.()
      if (blockedPath !== null) parts.windowControl.onBlocked?.()
      transmitter.resendMarked()
      blockedPath = transmitter.noteLimits()
    }
    this.stallClock.update(reportLimits(this.state.paths, this.ledger))
    this.probe.watch(blockedPath)
    this.sampleGauges()
  }

  sampleGauges(): void {
    const { world, flowIndex } = this.state
    if (world.gauges !== null) sampleSender(world.gauges.flows[flowIndex], this.state, this.parts)
  }
}
