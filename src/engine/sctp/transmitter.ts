import type { SenderParts } from './roles.ts'
import { Chunk, DecisionKind, Limit, NO_TSN, PathState, ResendCause } from '../../run/codes.ts'
import { lower, type SentChunk } from './chunk-list.ts'
import { newPacket, sendPacket } from './packet.ts'
import { NO_PATHS, only, type Path } from './path.ts'
import type { PathTimers } from './path-timers.ts'
import type { SenderState } from './sender-state.ts'
import { MTU_BYTES, PACKET_HEADER_BYTES } from '../../run/sizes.ts'
import type { WindowProbe } from './window-probe.ts'

const MAX_BURST_PACKETS = 4

/** Puts DATA on the wire as far as the windows allow (RFC 9260 §6.1), and knows what stops each path. */
export class Transmitter {
  constructor(
    private readonly state: SenderState,
    private readonly parts: SenderParts,
    private readonly timers: PathTimers[],
    private readonly probe: WindowProbe,
  ) {}

  /** Max.Burst counts from here. */
  beginBurst(): void {
    const { paths } = this.state
    for (let index = 0; index < paths.length; index++) paths[index].burstPackets = 0
  }

  /**
   * Resends marked chunks, lowest first. One that waits for its path holds up only the chunks behind it.
   * `passes` is the set of paths that may send one packet beyond its cwnd.
   */
  resendMarked(passes = NO_PATHS, maxPackets = Infinity): void {
    const { state } = this
    for (let waiting = NO_PATHS, sent = 0; state.outstanding.markedWindowBytes > 0 && sent < maxPackets;) {
      let chunk: SentChunk | null = null
      for (const path of state.paths) if (!(waiting & only(path))) chunk = lower(chunk, path.marked.first)
      if (chunk === null) return
      const path = chunk.resendPath?.carriesResends
        ? chunk.resendPath
        : this.parts.retransmitPolicy.choose(chunk)
      if (
        path !== undefined &&
        (passes & only(path) || (path.flightBytes < path.cwndBytes && !this.isBursting(path)))
      ) {
        passes = state.multipath ? passes & ~only(path) : NO_PATHS
        this.resend(chunk, path)
        sent++
      } else waiting |= only(chunk.path)
    }
  }

  sendNewData(): void {
    const { state } = this
    const { outstanding, paths } = state
    const { scheduler } = this.parts
    for (let first = true; this.sharedLimit() === Limit.Free; first = false) {
      let pathsWithRoom = 0
      for (let index = 0; index < paths.length; index++) {
        if ((paths[index].hasRoom = this.ownLimit(paths[index]) === null)) pathsWithRoom++
      }
      const path = pathsWithRoom > 0 ? scheduler.pick(first) : undefined
      if (path === undefined) break
      const chunk = outstanding.takeUnsent(scheduler.chooseTsn?.(path) ?? outstanding.lowestUnsentTsn)
      // Only a probe passes the window, and only with nothing in flight, which is the cheaper test.
      if (outstanding.flightWindowBytes === 0 && chunk.windowBytes > state.peerWindowBytes)
        this.probe.onSent(chunk, path)
      chunk.firstSentNs = state.nowNs
      if (path.timedTsn === NO_TSN) path.timedTsn = chunk.tsn
      this.transmit(chunk, path)
    }
  }

  /** Sets each path's `limit` and `hasRoom`, and gives a path that only the closed receive window holds back. */
  noteLimits(): Path | null {
    const shared = this.sharedLimit()
    let blockedPath: Path | null = null
    for (let index = 0; index < this.state.paths.length; index++) {
      const path = this.state.paths[index]
      const own = this.ownLimit(path)
      path.hasRoom = own === null
      if (own === null) path.limit = shared === Limit.Free ? Limit.Scheduler : shared
      else path.limit = shared === Limit.NothingToSend && path.carriesNewData ? shared : own
      if (own === null && shared === Limit.ReceiveWindow) blockedPath ??= path
      if (path.limit === Limit.Free && this.state.rules.burstLimit === 'once-after-resend') {
        this.state.resendWasAcked = false
      }
    }
    return blockedPath
  }

  /** What holds back every path; `Free` if nothing does. */
  private sharedLimit(): Limit {
    const { state } = this
    const { outstanding } = state
    const tsn = outstanding.lowestUnsentTsn
    if (tsn > outstanding.lastTsn) return Limit.NothingToSend
    const payloadBytes = outstanding.payloadBytesOf(tsn)
    if (payloadBytes + outstanding.headerBytes > state.peerWindowBytes && !this.probe.isDue)
      return Limit.ReceiveWindow
    const overflows = outstanding.bufferedBytes + payloadBytes > state.sendBufferBytes
    if (overflows && tsn === outstanding.nextTsn) return Limit.SendBuffer
    return outstanding.markedWindowBytes > 0 && state.rules.resendsGoFirst ? Limit.Resends : Limit.Free
  }

  /** What holds back this path alone. */
  private ownLimit(path: Path): Limit | null {
    const { state } = this
    if (path.carriesNewData === false) {
      const down = !path.excluded && !(path.confirmed && path.reachability === PathState.Active)
      return down ? Limit.PathDown : Limit.Unused
    }
    const markedBytes = path.markedBytes > 0 && state.rules.markedChunksCount ? path.markedBytes : 0
    if (path.flightBytes + markedBytes >= path.cwndBytes) return Limit.Cwnd
    if (this.isBursting(path) || path.nextSendNs > state.nowNs) return Limit.Free
    return state.options.bufferSplitting ? this.exceededShare(path) : null
  }

  private isBursting(path: Path): boolean {
    const { state } = this
    return (
      path.burstPackets >= MAX_BURST_PACKETS && (state.resendWasAcked || state.rules.burstLimit === 'always')
    )
  }

  /** Buffer splitting: no path may fill more than its equal share of either buffer. */
  private exceededShare(path: Path): Limit | null {
    const { outstanding, paths, peerWindowBytes, sendBufferBytes } = this.state
    // With nothing under way, no ack would come to lift the refusal.
    if (!outstanding.hasUnacked) return null
    let sharers = 0
    for (const other of paths) if (other.carriesNewData) sharers++
    if (path.bufferedBytes > (peerWindowBytes + outstanding.flightWindowBytes) / sharers)
      return Limit.ReceiveWindow
    return path.bufferedBytes + MTU_BYTES > sendBufferBytes / sharers ? Limit.SendBuffer : null
  }

  private resend(chunk: SentChunk, path: Path): void {
    const { state } = this
    const { tsn, resendCause: cause, path: previous } = chunk
    const reports = cause === ResendCause.Late ? chunk.interPathReports : chunk.intraPathReports
    state.decide(DecisionKind.Resend, path, tsn, cause, previous.index, reports, chunk.resendThreshold)
    // Karn's rule (§6.3.1 C5). A chunk that is merely late says nothing about the timing of those behind it.
    if (cause === ResendCause.Late ? previous.timedTsn === tsn : previous.timedTsn >= tsn)
      previous.timedTsn = NO_TSN
    if (cause === ResendCause.Timeout) chunk.intraPathReports = chunk.interPathReports = 0
    // Across several paths, the reports that a resent chunk gathers are no evidence of a second loss.
    chunk.barred ||= state.multipath || cause === ResendCause.Lost
    // Only a loss shows that later chunks get through. Otherwise the old path's timer runs on (§6.3.3 F1).
    const restartsT3 = cause === ResendCause.Lost && chunk === previous.lowestUnacked
    path.counts.retransmissions++
    this.transmit(chunk, path)
    this.timers[previous.index].updateT3(restartsT3)
  }

  private transmit(chunk: SentChunk, path: Path): void {
    const { state } = this
    const { world } = state
    state.outstanding.send(chunk, path)
    path.burstPackets++
    if (chunk.sendings === 1 || !state.rules.resendsLeavePathIdle) path.idleSinceNs = state.nowNs
    path.counts.dataPacketsSent++
    this.timers[path.index].onSent(chunk.sendings > 1 && chunk === path.lowestUnacked)

    const packet = newPacket(world, path.route, Chunk.DATA, PACKET_HEADER_BYTES + chunk.bytes)
    packet.tsn = chunk.tsn
    packet.payloadBytes = chunk.payloadBytes
    packet.stream = state.layout.streamOf(chunk.tsn, state.options.streams)
    packet.attempt = chunk.sendings - 1
    packet.firstSentNs = chunk.firstSentNs
    this.parts.windowControl.onSend?.(packet, path)
    sendPacket(world, packet)
  }
}
