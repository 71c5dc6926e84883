import type { SctpPacket } from './packet.ts'
import { NO_TSN, ResendCause } from '../../run/codes.ts'
import { ChunkState, type SentChunk } from './chunk-list.ts'
import { recoveryGoesOn } from './fast-recovery.ts'
import type { GapLog } from './gap-log.ts'
import type { PathMonitor } from './path-monitor.ts'
import type { SenderState } from './sender-state.ts'
import { dataChunkBytes } from '../../run/sizes.ts'

/** What the SACK in hand did to the association; `Path.sack` has each path's share. */
export interface SackEffect {
  readonly movedCumulativeAck: boolean
  /** `NO_TSN` if it acked nothing new. */
  readonly highestNewlyAckedTsn: number
  readonly highestAckedTsn: number
  /** The paths on which its gap blocks ack something new. */
  readonly gapAckedPaths: number
  /** The DATA packets that it answers. */
  readonly packetsAcked: number
  /** Chunks that were gap-acked, and that it does not show. */
  readonly reneged: SentChunk[]
}

/** Applies SACKs to the outstanding chunks (RFC 9260 §6.2.1), touching only the chunks that change. */
export class SackReader implements SackEffect {
  movedCumulativeAck = false
  highestNewlyAckedTsn = NO_TSN
  highestAckedTsn = NO_TSN
  gapAckedPaths = 0
  packetsAcked = 0
  reneged: SentChunk[] = []
  private logPosition = 0
  /** The lowest TSN that may be in a gap block for which no SACK has had room. */
  private hiddenFromTsn = Infinity

  constructor(
    private readonly state: SenderState,
    private readonly log: GapLog,
    private readonly monitor: PathMonitor,
  ) {}

  /** Says whether the SACK counted: one that is out of date does not. */
  apply(sack: SctpPacket): boolean {
    const { state } = this
    const { outstanding, paths } = state
    if (sack.tsn < outstanding.cumulativeTsn) return false
    // Nothing is reneged under NR-SACK, so fewer gap blocks can only mean that it was overtaken.
    if (state.options.nrSack && sack.gapLogPosition < this.logPosition) return false

    this.movedCumulativeAck = sack.tsn > outstanding.cumulativeTsn
    this.highestNewlyAckedTsn = NO_TSN
    this.gapAckedPaths = 0
    this.highestAckedTsn = sack.highestTsn
    this.packetsAcked = sack.packetsAcked
    if (this.reneged.length > 0) this.reneged = []
    for (let index = 0; index < paths.length; index++) paths[index].sack.reset(paths[index].flightBytes)
    paths[sack.route.pathIndex].sack.duplicateBytes =
      sack.duplicates * dataChunkBytes(state.layout.fullPayloadBytes)

    const cumulativeAckRestartsT3 = state.rules.cumulativeAckRestartsT3 === true
    while (outstanding.cumulativeTsn < sack.tsn) {
      const chunk = outstanding.at(++outstanding.cumulativeTsn)
      if (chunk.state !== ChunkState.Acked) this.ack(chunk, true)
      if (cumulativeAckRestartsT3) chunk.path.sack.restartsT3 = true
      if (chunk.barred) state.resendWasAcked = true
      outstanding.release(chunk)
    }
    if (sack.gapBlocks > 0 || sack.gapLogPosition !== this.logPosition) this.applyGapBlocks(sack)

    for (let index = 0; index < paths.length; index++)
      paths[index].inRecovery &&= recoveryGoesOn(state, paths[index])
    state.advertisedWindowBytes = sack.windowBytes
    return true
  }

  private applyGapBlocks(sack: SctpPacket): void {
    const { paths, outstanding } = this.state
    const reachTsn = sack.gapBlocks > 0 ? sack.highestTsn + 1 : NO_TSN
    for (let index = 0; index < paths.length; index++)
      paths[index].pseudoCumulativeAck.find(paths[index], reachTsn)
    this.readGapLog(sack)
    if (this.hiddenFromTsn < sack.gapCeilingTsn) this.revealHidden(sack.gapCeilingTsn)
    for (let index = 0; index < paths.length; index++) {
      const path = paths[index]
      if (path.sack.newlyAckedBytes > path.sack.cumulativeBytes) this.gapAckedPaths++
      if (!path.pseudoCumulativeAck.advance(outstanding)) continue
      path.sack.movedPseudoCumulativeAck = true
      path.pseudoCumulativeAck.find(path, reachTsn)
    }
  }

  /** An overtaken SACK lies behind in the log, so the changes since are undone. */
  private readGapLog(sack: SctpPacket): void {
    const { log } = this
    const { outstanding } = this.state
    const target = Math.max(log.start, sack.gapLogPosition)
    const from = Math.min(this.logPosition, target)
    const to = Math.max(this.logPosition, target)
    // A TSN's entries alternate between arrival and eviction, so each one flips it in either direction.
    for (let position = from; position < to; position++) {
      const tsn = Math.abs(log.at(position))
      if (tsn <= sack.tsn) continue
      const chunk = outstanding.at(tsn)
      chunk.inGapBlocks = !chunk.inGapBlocks
    }
    for (let position = from; position < to; position++) {
      const tsn = Math.abs(log.at(position))
      if (tsn > sack.tsn) this.followGapBlocks(outstanding.at(tsn), sack.gapCeilingTsn)
    }
    this.logPosition = target
    log.trim(target, sack.tsn)
  }

  private revealHidden(ceilingTsn: number): void {
    const { outstanding } = this.state
    const endTsn = Math.min(ceilingTsn, outstanding.nextTsn)
    for (let tsn = Math.max(this.hiddenFromTsn, outstanding.cumulativeTsn + 1); tsn < endTsn; tsn++) {
      this.followGapBlocks(outstanding.at(tsn), ceilingTsn)
    }
    this.hiddenFromTsn = endTsn < outstanding.nextTsn ? endTsn : Infinity
  }

  private followGapBlocks(chunk: SentChunk, ceilingTsn: number): void {
    const { outstanding, options } = this.state
    if (chunk.inGapBlocks === (chunk.state === ChunkState.Acked)) return
    if (chunk.inGapBlocks === false) {
      outstanding.putInFlight(chunk)
      chunk.path.sack.flightBeforeBytes += chunk.bytes
      this.reneged.push(chunk)
    } else if (chunk.tsn >= ceilingTsn) this.hiddenFromTsn = Math.min(this.hiddenFromTsn, chunk.tsn)
    else {
      this.ack(chunk, false)
      if (options.nrSack) outstanding.release(chunk)
    }
  }

  private ack(chunk: SentChunk, cumulatively: boolean): void {
    const { state } = this
    const { path, tsn, bytes } = chunk
    const effect = path.sack
    if (effect.newlyAckedBytes === 0 || tsn < effect.lowestNewlyAckedTsn) effect.lowestNewlyAckedTsn = tsn
    if (tsn > effect.highestNewlyAckedTsn) effect.highestNewlyAckedTsn = tsn
    if (tsn > this.highestNewlyAckedTsn) this.highestNewlyAckedTsn = tsn
    effect.newlyAckedBytes += bytes

    if (chunk.previous === null && chunk === path.lowestUnacked) effect.restartsT3 = true
    if (cumulatively === true) {
      effect.cumulativeBytes += bytes
      if (!chunk.ackedBefore) effect.freshCumulativeBytes += bytes
      effect.movedPseudoCumulativeAck = true
      path.pseudoCumulativeAck.forget()
    } else if (!chunk.ackedBefore) effect.freshGapBytes += bytes
    chunk.ackedBefore = true

    const timedOut = chunk.state === ChunkState.Marked && chunk.resendCause === ResendCause.Timeout
    if (path.timedTsn === tsn) {
      path.timedTsn = NO_TSN
      path.rto.sample(state.nowNs - chunk.firstSentNs)
    }
    this.monitor.onDataAcked(chunk, timedOut)
    state.outstanding.ack(chunk)
  }
}
