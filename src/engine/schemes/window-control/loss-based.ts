import type { Path } from '../../sctp/path.ts'
import type { SackEffect } from '../../sctp/sack-reader.ts'
import type { SenderState } from '../../sctp/sender-state.ts'
import { FULL_CHUNK_BYTES } from '../../../run/sizes.ts'
import { CutCause } from '../../../run/codes.ts'
import type { WindowControl } from '../../sctp/roles.ts'
import { linkedIncreaseBytes } from './linked-increases.ts'
import type { WindowBudget } from './window-budget.ts'

const IDLE_FLOOR_BYTES = 4 * FULL_CHUNK_BYTES
/** As in INET's SCTP. With the profile's floor on every path, coupled windows could not yield on a crowded link. */
const COUPLED_LOSS_FLOOR_PACKETS = 1

function wasFull(path: Path): boolean {
  return path.sack.flightBeforeBytes >= path.cwndBytes
}

/** Slow start, congestion avoidance, and half the window for a loss (RFC 9260 §7.2). */
export class LossBasedControl implements WindowControl {
  constructor(
    private readonly state: SenderState,
    private readonly budget: WindowBudget,
    /** Which ack must move for a window to grow, under rules that ask for one (Iyengar 2004, fig. 4). */
    private readonly growsOn: 'cumulative-ack' | 'pseudo-cumulative-ack',
  ) {}

  onSack(sack: SackEffect): void {
    const { paths } = this.state
    for (let index = 0; index < paths.length; index++) {
      const path = paths[index]
      if (path.sack.newlyAckedBytes + path.sack.duplicateBytes === 0) continue
      if (this.state.rules.growth === 'rfc9260') this.growByAnyAck(path)
      else this.growByCumulativeAck(path, sack)
      if (path.flightBytes === 0) path.partialBytesAcked = 0
    }
  }

  onLoss(path: Path): void {
    const beforeBytes = path.cwndBytes
    this.halveThreshold(path)
    this.budget.setWindow(path, path.ssthreshBytes)
    this.state.noteCut(path, CutCause.Loss, beforeBytes, path.sack.lostTsn)
  }

  onTimeout(path: Path): void {
    this.halveThreshold(path)
    this.budget.setWindow(path, FULL_CHUNK_BYTES)
  }

  onIdle(path: Path, first: boolean): void {
    const beforeBytes = path.cwndBytes
    if (beforeBytes <= IDLE_FLOOR_BYTES) return
    if (first && this.state.rules.idleSetsSsthresh) path.ssthreshBytes = beforeBytes
    this.budget.setWindow(path, Math.max(Math.floor(beforeBytes / 2), IDLE_FLOOR_BYTES))
    this.state.noteCut(path, CutCause.Idle, beforeBytes)
  }

  /** Bytes count once, however often SACKs that overtake each other ack them. */
  private growByAnyAck(path: Path): void {
    if (!this.mayGrow(path)) return
    const freshBytes = path.sack.freshCumulativeBytes + path.sack.freshGapBytes
    if (path.cwndBytes > path.ssthreshBytes) path.partialBytesAcked += freshBytes + path.sack.duplicateBytes
    if (wasFull(path)) this.grow(path, freshBytes)
    else path.partialBytesAcked = Math.min(path.partialBytesAcked, path.cwndBytes)
  }

  private growByCumulativeAck(path: Path, sack: SackEffect): void {
    const { cumulativeBytes, freshGapBytes, newlyAckedBytes, movedPseudoCumulativeAck } = path.sack
    const moved = this.growsOn === 'cumulative-ack' ? sack.movedCumulativeAck : movedPseudoCumulativeAck
    if (moved === false) return
    if (path.cwndBytes > path.ssthreshBytes)
      path.partialBytesAcked += freshGapBytes + (wasFull(path) ? cumulativeBytes : 0)
    if (newlyAckedBytes > 0 && wasFull(path) && this.mayGrow(path)) this.grow(path, newlyAckedBytes)
  }

  private get isCoupled(): boolean {
    const { options, paths, multipath } = this.state
    return multipath && options.coupling === 'lia' && paths.length > 1
  }

  private mayGrow(path: Path): boolean {
    return this.state.rules.growsInRecovery === true || !path.inRecovery
  }

  private grow(path: Path, ackedBytes: number): void {
    const { cwndBytes } = path
    if (cwndBytes <= path.ssthreshBytes)
      this.budget.setWindow(path, cwndBytes + Math.min(ackedBytes, FULL_CHUNK_BYTES))
    else if (path.partialBytesAcked >= cwndBytes) {
      path.partialBytesAcked -= cwndBytes
      const stepBytes = this.isCoupled ? linkedIncreaseBytes(path, this.state.paths) : FULL_CHUNK_BYTES
      this.budget.setWindow(path, cwndBytes + stepBytes)
    }
  }

  private halveThreshold(path: Path): void {
    const floorPackets = this.isCoupled ? COUPLED_LOSS_FLOOR_PACKETS : this.state.rules.lossFloorPackets
    path.ssthreshBytes = Math.max(Math.floor(path.cwndBytes / 2), floorPackets * FULL_CHUNK_BYTES)
    path.partialBytesAcked = 0
  }
}
