import { NO_TSN } from '../../run/codes.ts'
import { ChunkState, lower } from './chunk-list.ts'
import type { OutstandingChunks } from './outstanding-chunks.ts'
import type { Path } from './path.ts'

/**
 * A path's own cumulative ack (CUCv2): its lowest unacked TSN among the chunks sent once, and among those sent
 * again. As in ns-2, each is looked for only as far as the gap blocks reach, and then kept until it is acked.
 */
export class PseudoCumulativeAck {
  /** `NO_TSN` while it is still to be found. */
  private sentOnceTsn = NO_TSN
  private resentTsn = NO_TSN

  forget(): void {
    this.sentOnceTsn = this.resentTsn = NO_TSN
  }

  find({ eligible, barred, marked }: Path, throughTsn: number): void {
    if (this.sentOnceTsn !== NO_TSN && barred.first === null && marked.first === null) return
    const markedOnce = marked.first?.sendings === 1
    const sentOnce = lower(eligible.first, markedOnce ? marked.first : null)
    const resent = lower(barred.first, markedOnce ? null : marked.first)
    if (this.sentOnceTsn === NO_TSN && sentOnce !== null && sentOnce.tsn <= throughTsn)
      this.sentOnceTsn = sentOnce.tsn
    if (this.resentTsn === NO_TSN && resent !== null && resent.tsn <= throughTsn) this.resentTsn = resent.tsn
  }

  /** Says whether either has been acked, and forgets it if so. */
  advance(outstanding: OutstandingChunks): boolean {
    const once = this.sentOnceTsn !== NO_TSN && outstanding.at(this.sentOnceTsn).state === ChunkState.Acked
    const again = this.resentTsn !== NO_TSN && outstanding.at(this.resentTsn).state === ChunkState.Acked
    if (once) this.sentOnceTsn = NO_TSN
    if (again) this.resentTsn = NO_TSN
    return once || again
  }
}
