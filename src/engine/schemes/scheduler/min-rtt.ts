import { ChunkState } from '../../sctp/chunk-list.ts'
import type { Path } from '../../sctp/path.ts'
import type { SenderState } from '../../sctp/sender-state.ts'
import { FULL_CHUNK_BYTES } from '../../../run/sizes.ts'
import { CutCause, ResendCause } from '../../../run/codes.ts'
import type { Scheduler } from '../../sctp/roles.ts'
import { lowestCost } from './lowest-cost.ts'

const SMALL_WINDOW_BYTES = 4 * FULL_CHUNK_BYTES
const MUCH_SLOWER = 4

/** The lowest RTT that has room. When a slower path blocks the window, that path is reined in and its chunk resent. */
export class MinRtt implements Scheduler {
  /** How often blocking has made it act. */
  rescues = 0
  private lastCutNs = -Infinity

  constructor(private readonly state: SenderState) {}

  pick(): Path | undefined {
    return lowestCost(this.state.paths, (path) => path.srttNs)
  }

  onBlocked(): void {
    const { state } = this
    const fast = this.pick()
    const chunk = state.lowestUnacked
    if (!fast || !chunk || chunk.path === fast || chunk.state !== ChunkState.InFlight) return
    const holder = chunk.path
    const mayCut = state.nowNs - this.lastCutNs >= fast.srttNs && !holder.inRecovery
    if (mayCut && holder.srttNs > fast.srttNs) {
      this.lastCutNs = state.nowNs
      this.rescues++
      halveWindow(state, holder, chunk.tsn)
    }
    const worthIt = holder.cwndBytes <= SMALL_WINDOW_BYTES || holder.srttNs > MUCH_SLOWER * fast.srttNs
    if (worthIt && !chunk.sentOnSeveralPaths) {
      state.outstanding.mark(chunk, ResendCause.Rescue, 0, fast)
      this.rescues++
    }
  }
}

/** Reins in a path that blocks the others. Says whether its window was above the floor of one packet. */
export function halveWindow(state: SenderState, path: Path, blockingTsn?: number): boolean {
  const beforeBytes = path.cwndBytes
  if (beforeBytes <= FULL_CHUNK_BYTES) return false
  if (beforeBytes > path.ssthreshBytes) {
    path.ssthreshBytes = Math.max(Math.floor(path.ssthreshBytes / 2), 2 * FULL_CHUNK_BYTES)
  }
  path.cwndBytes = Math.max(Math.floor(beforeBytes / 2), FULL_CHUNK_BYTES)
  state.noteCut(path, CutCause.Rescue, beforeBytes, blockingTsn)
  return true
}
