import type { SackEffect } from '../../sctp/sack-reader.ts'
import type { SenderState } from '../../sctp/sender-state.ts'
import type { LossDetection } from '../../sctp/roles.ts'
import { reportLost, reportsUnderDelayedAcks } from './report-lost.ts'

/** Only a later chunk on the same path is evidence of loss (Iyengar 2004, fig. 2). */
export class SplitFastRetransmit implements LossDetection {
  constructor(
    private readonly state: SenderState,
    private readonly countsPacketsAcked: boolean,
  ) {}

  onSack(sack: SackEffect): void {
    const { paths } = this.state
    for (let index = 0; index < paths.length; index++) {
      const path = paths[index]
      const belowTsn = path.sack.highestNewlyAckedTsn
      for (let chunk = path.eligible.first, next; chunk !== null && chunk.tsn < belowTsn; chunk = next) {
        next = chunk.next
        reportLost(this.state, chunk, this.countsPacketsAcked ? reportsUnderDelayedAcks(chunk, sack) : 1)
      }
    }
  }
}
