import type { SctpPacket } from '../../sctp/packet.ts'
import type { Path } from '../../sctp/path.ts'
import type { SenderState } from '../../sctp/sender-state.ts'
import { FULL_CHUNK_BYTES } from '../../../run/sizes.ts'
import { Chunk, PathState } from '../../../run/codes.ts'
import type { Scheduler, Waker, WindowControl } from '../../sctp/roles.ts'
import { lowestCost } from '../scheduler/lowest-cost.ts'
import type { WindowBudget } from '../window-control/window-budget.ts'
import { PacedPath } from './paced-path.ts'

/** A window of one packet would wait for the delayed ack in every round. */
const MIN_WINDOW_BYTES = 2 * FULL_CHUNK_BYTES

const bytesIn = (rateMbps: number, durationNs: number): number => Math.round((rateMbps * durationNs) / 8000)

/** CMT-Rev's sender: follows the receiver's rates, and moves between full and partial CMT (Cao et al. 2015, §3.2). */
export class RateControl implements WindowControl {
  private readonly paced: PacedPath[]
  private newestFeedbackNs = -Infinity
  private nextSetAsideNs = 0

  constructor(
    private readonly state: SenderState,
    private readonly budget: WindowBudget,
    sender: Waker,
  ) {
    this.paced = state.paths.map((path) => new PacedPath(state, path, sender))
  }

  onSend(packet: SctpPacket, path: Path): void {
    this.paced[path.index].onSend(packet)
  }

  onFeedback(packet: SctpPacket): void {
    const { feedback, route, chunk } = packet
    if (!feedback) return
    const paced = this.paced[route.pathIndex]
    paced.roundId = feedback.roundId
    if (feedback.timestampNs >= this.newestFeedbackNs) {
      this.newestFeedbackNs = feedback.timestampNs
      for (const path of this.state.paths) path.advertisedRateMbps = feedback.ratesMbps[path.index]
      this.takePathsBack()
    }
    if (chunk !== Chunk.HEARTBEAT_ACK) return
    paced.onHeartbeatAck(packet)
    this.onSack()
  }

  /** A path that has timed out keeps to one packet until it is heard from. */
  onSack(): void {
    for (const path of this.state.paths) {
      if (path.advertisedRateMbps === 0 || path.errorCount > 0) continue
      const bytes = bytesIn(path.advertisedRateMbps, path.srttNs)
      this.budget.setWindow(path, Math.max(MIN_WINDOW_BYTES, bytes))
    }
    if (!this.isMostlyWaiting) this.returnToFullCmt()
  }

  onTimeout(path: Path): void {
    this.budget.setWindow(path, FULL_CHUNK_BYTES)
  }

  onBlocked(): void {
    const { state } = this
    if (!this.isMostlyWaiting || state.nowNs < this.nextSetAsideNs) return
    const active = this.activePaths()
    if (active.length < 2) return
    const slowest = active.reduce((a, b) => (b.advertisedRateMbps < a.advertisedRateMbps ? b : a))
    this.nextSetAsideNs = state.nowNs + slowest.srttNs
    this.setAside(slowest, true)
    this.paced[slowest.index].probe()
  }

  /** A window that is closed by data in flight is merely small. Blocking is data that waits in the buffer. */
  private get isMostlyWaiting(): boolean {
    return this.state.advertisedWindowBytes < this.state.flow.receiveBufferBytes / 2
  }

  /**
   * §4.2 uses all paths again once blocking is over. A path stays aside if the buffer could not hold what they
   * would all send in the longest RTT, since it would only block the buffer again.
   */
  private returnToFullCmt(): void {
    for (const path of this.state.paths) {
      if (path.state !== PathState.SetAside) continue
      const together = [...this.activePaths(), path]
      const rateMbps = together.reduce((sum, each) => sum + each.advertisedRateMbps, 0)
      const neededBytes = bytesIn(rateMbps, Math.max(...together.map((each) => each.srttNs)))
      if (neededBytes <= this.state.flow.receiveBufferBytes) this.setAside(path, false, neededBytes)
    }
  }

  private takePathsBack(): void {
    for (const path of this.state.paths) {
      if (!path.setAside) continue
      const isBetter = (other: Path): boolean => path.advertisedRateMbps > other.advertisedRateMbps
      const active = this.activePaths()
      if (active.length === 0 || active.some(isBetter)) this.setAside(path, false)
    }
  }

  private activePaths(): Path[] {
    return this.state.paths.filter((path) => path.state === PathState.Active && path.confirmed)
  }

  private setAside(path: Path, setAside: boolean, neededBytes = 0): void {
    const before = path.state
    path.setAside = setAside
    this.state.noteStateChange(path, before, path.advertisedRateMbps, neededBytes)
  }
}

/** DDS-rev: the path with the highest advertised rate that has room (Cao et al. 2015, §3.3). */
export class HighestRate implements Scheduler {
  constructor(private readonly paths: Path[]) {}

  pick(): Path | undefined {
    return lowestCost(this.paths, (path) => -path.advertisedRateMbps)
  }
}
