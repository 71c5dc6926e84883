import { NS_PER_MS } from '../core/time.ts'
import { DecisionKind, Idle, Limit, NO_TSN } from '../../run/codes.ts'
import type { Ledger } from '../network/ledger.ts'
import type { Path } from './path.ts'
import type { SenderState } from './sender-state.ts'

/** Times how long the receive window holds back a path that has room. */
export class StallClock {
  private stalled = false
  private sinceNs = 0
  private earlierNs = 0

  constructor(private readonly state: SenderState) {}

  get totalNs(): number {
    return this.earlierNs + (this.stalled ? this.state.nowNs - this.sinceNs : 0)
  }

  update(stalled: boolean): void {
    if (stalled === this.stalled) return
    const { state } = this
    if (stalled) {
      this.stalled = true
      this.sinceNs = state.nowNs
      if (state.world.rows === null) return
      const { lowestUnacked: chunk, advertisedWindowBytes, outstanding } = state
      state.decide(
        DecisionKind.Stall,
        chunk?.path ?? null,
        chunk?.tsn,
        advertisedWindowBytes,
        outstanding.flightWindowBytes,
      )
    } else {
      state.decide(DecisionKind.StallEnd, null, NO_TSN, (state.nowNs - this.sinceNs) / NS_PER_MS)
      this.earlierNs = this.totalNs
      this.stalled = false
    }
  }
}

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
