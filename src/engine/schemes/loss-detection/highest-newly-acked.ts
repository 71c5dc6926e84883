import { NO_TSN } from '../../../run/codes.ts'
import { ChunkState } from '../../sctp/chunk-list.ts'
import type { SackEffect } from '../../sctp/sack-reader.ts'
import type { SenderState } from '../../sctp/sender-state.ts'
import type { LossDetection } from '../../sctp/roles.ts'
import { isOvertaken, reportLost } from './report-lost.ts'

/** Any later chunk, on whatever path, is evidence of loss (RFC 9260 §7.2.4). */
export class HighestNewlyAcked implements LossDetection {
  private highestTsn = NO_TSN

  constructor(private readonly state: SenderState) {}

  onSack(sack: SackEffect): void {
    const { state } = this
    const remembers = state.rules.remembersHighestNewlyAcked
    const earlierTsn = remembers && !sack.movedCumulativeAck ? this.highestTsn : NO_TSN
    this.highestTsn = Math.max(earlierTsn, sack.highestNewlyAckedTsn)
    const recovering = !state.multipath && sack.movedCumulativeAck && state.paths[0].inRecovery
    const belowTsn = recovering ? sack.highestAckedTsn : this.highestTsn
    for (const path of state.paths) {
      for (let chunk = path.eligible.first, next; chunk && isOvertaken(chunk, belowTsn); chunk = next) {
        next = chunk.next
        reportLost(state, chunk, 1)
      }
    }
    if (remembers) return
    // A reneged chunk gets one report wherever it lies (§6.2.1).
    for (const chunk of sack.reneged) {
      if (chunk.tsn > belowTsn && chunk.state === ChunkState.InFlight && !chunk.barred)
        reportLost(state, chunk, 1)
    }
  }
}
