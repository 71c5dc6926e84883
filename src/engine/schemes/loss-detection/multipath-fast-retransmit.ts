import type { SentChunk } from '../../sctp/chunk-list.ts'
import { fastestPath, type Path } from '../../sctp/path.ts'
import type { SackEffect } from '../../sctp/sack-reader.ts'
import type { SenderState } from '../../sctp/sender-state.ts'
import { DecisionKind, NO_TSN, ResendCause } from '../../../run/codes.ts'
import type { LossDetection } from '../../sctp/roles.ts'
import { BufferZones } from './buffer-zones.ts'
import { isOvertaken, reportLost, reportsUnderDelayedAcks } from './report-lost.ts'

/**
 * Tells a lost chunk, which its own path overtook, from a late one, which only other paths did. Both are resent on
 * the fastest path, but only a loss cuts the window (Khan 2017, chapter 3).
 */
export class MultipathFastRetransmit implements LossDetection {
  readonly zones: BufferZones

  constructor(
    private readonly state: SenderState,
    /** The earlier form knows only the association's highest newly acked TSN. */
    private readonly highestTsnKnown: 'for-each-path' | 'for-the-association',
  ) {
    this.zones = new BufferZones(state)
  }

  onSack(sack: SackEffect): void {
    const { state } = this
    this.zones.onSack()
    const belowTsn = sack.highestNewlyAckedTsn
    const fastest = fastestPath(state.paths)
    for (const path of state.paths) {
      const ownTsn = path.sack.highestNewlyAckedTsn
      const lostBelowTsn = this.highestTsnKnown === 'for-each-path' || ownTsn === belowTsn ? ownTsn : NO_TSN
      for (let chunk = path.eligible.first, next; chunk && isOvertaken(chunk, belowTsn); chunk = next) {
        next = chunk.next
        if (chunk.tsn < lostBelowTsn) reportLost(state, chunk, reportsUnderDelayedAcks(chunk, sack), fastest)
        else this.reportLate(chunk, fastest)
      }
    }
  }

  private reportLate(chunk: SentChunk, fastest: Path): void {
    const { state } = this
    const { threshold } = this.zones
    const reports = ++chunk.interPathReports
    const staysPut = chunk.path === fastest && state.options.interPathResend !== 'always'
    // A chunk that stays put may be reported thousands of times, and only the first few tell anything.
    if (!staysPut || reports <= threshold) state.noteReports(chunk)
    if (reports < threshold) return
    if (!staysPut) state.outstanding.mark(chunk, ResendCause.Late, threshold, fastest)
    else if (reports === threshold)
      state.decide(DecisionKind.LateButFastest, fastest, chunk.tsn, 0, 0, reports, threshold)
  }
}
