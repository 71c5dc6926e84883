import { Idle, Limit } from '../../run/codes.ts'
import type { Ledger } from '../network/ledger.ts'
import type { Path } from './path.ts'

function idleCauseOf(limit: Limit): Idle {
  if (limit === Limit.ReceiveWindow) return Idle.ReceiveWindow
  return limit === Limit.Cwnd || limit === Limit.Free ? Idle.CongestionWindow : Idle.Other
}

/** Tells the ledger what to blame if a path's link goes idle, and says whether the receive window holds any path. */
export function reportLimits(paths: Path[], ledger: Ledger): boolean {
  let isStalled = false
  for (let index = 0; index < paths.length; index++) {
    const path = paths[index]
    if (path.limit === Limit.ReceiveWindow) isStalled = true
    if (path.limit === path.reportedLimit) continue
    path.reportedLimit = path.limit
    ledger.paths[index].hold(idleCauseOf(path.limit))
  }
  return isStalled
}
