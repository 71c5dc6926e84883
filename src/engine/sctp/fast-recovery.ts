import { NO_TSN } from '../../run/codes.ts'
import type { Path } from './path.ts'
import type { SenderState } from './sender-state.ts'

// Fast recovery (RFC 9260 §7.2.4) covers the whole association. Under CMT each path has its own.

function coveredWith(state: SenderState, path: Path): Path[] {
  return state.multipath ? [path] : state.paths
}

export function enterRecovery(state: SenderState, path: Path): void {
  const exitTsn = state.multipath ? path.highestUnackedTsn : state.outstanding.nextTsn - 1
  for (const each of coveredWith(state, path)) {
    each.inRecovery = true
    each.recoveryExitTsn = exitTsn
  }
}

/** Whether a path in recovery has still to see its exit point acked. */
export function recoveryGoesOn(state: SenderState, path: Path): boolean {
  if (!state.multipath) return state.outstanding.cumulativeTsn < path.recoveryExitTsn
  return (path.lowestUnacked?.tsn ?? Infinity) <= path.recoveryExitTsn
}

export function abandonRecovery(state: SenderState, path: Path): void {
  for (const each of coveredWith(state, path)) {
    each.inRecovery = false
    each.recoveryExitTsn = NO_TSN
  }
}
