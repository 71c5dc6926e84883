import { secondsToNs, ZERO_NS } from '../core/time.ts'
import { Timer } from '../core/timer.ts'
import { Chunk, PathState } from '../../run/codes.ts'
import type { SentChunk } from './chunk-list.ts'
import { newPacket, sendPacket, type SctpPacket } from './packet.ts'
import type { Path } from './path.ts'
import type { SenderState } from './sender-state.ts'
import { HEARTBEAT_BYTES } from '../../run/sizes.ts'

export interface MonitorListener {
  /** A heartbeat went unanswered, so the usable paths may have changed. */
  onHeartbeatLost(): void
  onTooManyErrors(errors: number): void
}

/** One path's heartbeat timer, which waits either to send or for the answer. */
class Heartbeat {
  awaitingAnswer = false
  sentNs = ZERO_NS
  readonly timer: Timer<Heartbeat>

  constructor(
    readonly monitor: PathMonitor,
    readonly path: Path,
    state: SenderState,
  ) {
    this.timer = new Timer<Heartbeat>(state.world.queue, this, (own) => own.monitor.onHeartbeatTimer(own))
  }
}

/** Counts errors, sends heartbeats, and decides which paths are reachable (RFC 9260 §8, RFC 7829). */
export class PathMonitor {
  private associationErrors = 0
  private stopped = false
  private readonly heartbeats: Heartbeat[]
  private readonly intervalNs: number

  constructor(
    private readonly state: SenderState,
    private readonly listener: MonitorListener,
  ) {
    this.heartbeats = state.paths.map((path) => new Heartbeat(this, path, state))
    this.intervalNs = secondsToNs(state.options.heartbeatIntervalSeconds)
  }

  get isConfirming(): boolean {
    return this.state.paths.some((path) => !path.confirmed)
  }

  start(): void {
    for (const heartbeat of this.heartbeats) {
      if (this.state.rules.confirmsPathsFirst) {
        heartbeat.path.confirmed = false
        this.send(heartbeat)
      } else this.waitForIdle(heartbeat, this.state.nowNs)
    }
  }

  stop(): void {
    this.stopped = true
    for (const { timer } of this.heartbeats) timer.stop()
  }

  onDataAcked({ path, sentOnSeveralPaths }: SentChunk, timedOut: boolean): void {
    this.associationErrors = 0
    if (path.errorCount === 0) return
    const { options, rules } = this.state
    // Under PF, the ack of a chunk counts exactly if the chunk took one path alone (RFC 7829 §3.2).
    if (options.potentiallyFailed && sentOnSeveralPaths) return
    // Otherwise a chunk that arrived just before its path died would put the failover off by a whole timeout.
    if (timedOut && !(options.potentiallyFailed && rules.lateAckRestoresPath)) return
    this.markReachable(path)
  }

  onHeartbeatAck(packet: SctpPacket): void {
    if (this.stopped) return
    const { path } = this.heartbeats[packet.route.pathIndex]
    this.associationErrors = 0
    path.rto.sample(this.state.nowNs - packet.echoedNs)
    this.markReachable(path)
  }

  onDataTimeout(path: Path): void {
    this.countError(path, true)
    if (!this.stopped && this.isProbedAtOnce(path) && !this.heartbeats[path.index].awaitingAnswer) {
      this.send(this.heartbeats[path.index])
    }
  }

  onHeartbeatTimer(heartbeat: Heartbeat): void {
    const { path } = heartbeat
    const { nowNs, rules } = this.state
    if (!heartbeat.awaitingAnswer) {
      const isIdle = path.idleSinceNs + this.intervalNs <= nowNs
      return isIdle ? this.send(heartbeat) : this.waitForIdle(heartbeat, path.idleSinceNs)
    }
    if (!this.isWatchedByT3(path)) {
      path.rto.backOff()
      this.countError(path, path.carriesNewData)
    }
    if (this.stopped) return
    if (this.isProbedAtOnce(path) || (rules.repeatsHeartbeatsAtOnce && this.intervalNs > 0))
      this.send(heartbeat)
    else this.waitForIdle(heartbeat, heartbeat.sentNs)
    this.listener.onHeartbeatLost()
  }

  /** Else T3 and the heartbeat would each count the same silence. */
  private isWatchedByT3(path: Path): boolean {
    const { options, rules } = this.state
    return options.potentiallyFailed && rules.dataExcusesHeartbeat && path.flightBytes > 0
  }

  private isProbedAtOnce(path: Path): boolean {
    const eager = this.state.rules.repeatsHeartbeatsAtOnce
    if (!path.confirmed) return true
    if (path.reachability === PathState.PotentiallyFailed) return eager || this.intervalNs > 0
    return path.reachability === PathState.Inactive && eager && this.intervalNs > 0
  }

  private send(heartbeat: Heartbeat): void {
    const { world } = this.state
    sendPacket(world, newPacket(world, heartbeat.path.route, Chunk.HEARTBEAT, HEARTBEAT_BYTES))
    heartbeat.awaitingAnswer = true
    heartbeat.sentNs = this.state.nowNs
    heartbeat.timer.setAfter(heartbeat.path.rto.rtoNs)
  }

  /** The next heartbeat is due the interval and one RTO, give or take half an RTO, after the last sending (§8.3). */
  private waitForIdle(heartbeat: Heartbeat, sinceNs: number): void {
    heartbeat.awaitingAnswer = false
    if (this.intervalNs === 0) return heartbeat.timer.stop()
    const jitteredRtoNs = Math.round(heartbeat.path.rto.rtoNs * (0.5 + this.state.random.next()))
    heartbeat.timer.setAt(Math.max(this.state.nowNs, sinceNs + this.intervalNs + jitteredRtoNs))
  }

  private countError(path: Path, countsForAssociation: boolean): void {
    const { options } = this.state
    const before = path.state
    if (path.reachability !== PathState.Inactive || path.carriesResends) path.errorCount++
    if (path.errorCount > options.pathMaxRetransmits) path.reachability = PathState.Inactive
    else if (options.potentiallyFailed) path.reachability = PathState.PotentiallyFailed
    this.state.noteStateChange(path, before)
    if (countsForAssociation && ++this.associationErrors > options.associationMaxRetransmits) {
      this.listener.onTooManyErrors(this.associationErrors)
    }
  }

  private markReachable(path: Path): void {
    const before = path.state
    path.errorCount = 0
    path.confirmed = true
    path.reachability = PathState.Active
    this.state.noteStateChange(path, before)
    const heartbeat = this.heartbeats[path.index]
    if (heartbeat.awaitingAnswer) this.waitForIdle(heartbeat, heartbeat.sentNs)
  }
}
