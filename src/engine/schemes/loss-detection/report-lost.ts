import type { SentChunk } from '../../sctp/chunk-list.ts'
import type { Path } from '../../sctp/path.ts'
import type { SackEffect } from '../../sctp/sack-reader.ts'
import type { SenderState } from '../../sctp/sender-state.ts'
import { ResendCause } from '../../../run/codes.ts'

/** Adds reports that point to loss. At the threshold the chunk is marked, for `resendPath` if one is given. */
export function reportLost(
  state: SenderState,
  chunk: SentChunk,
  reports: number,
  resendPath: Path | null = null,
): void {
  const threshold = state.options.fastRetransmitThreshold
  chunk.intraPathReports += reports
  state.noteReports(chunk)
  if (chunk.intraPathReports < threshold) return
  chunk.path.sack.lostTsn = Math.max(chunk.path.sack.lostTsn, chunk.tsn)
  state.outstanding.mark(chunk, ResendCause.Lost, threshold, resendPath)
}

/**
 * Delayed acks for CMT: a SACK stands for all the packets that it answers, if its gap blocks newly ack only
 * the missing chunk's path, and only later chunks (Iyengar 2004, fig. 6, as ns-2 reads it).
 */
export function reportsUnderDelayedAcks(chunk: SentChunk, sack: SackEffect): number {
  const allOvertookIt = sack.gapAckedPaths === 1 && chunk.path.sack.lowestNewlyAckedTsn > chunk.tsn
  return allOvertookIt ? Math.max(1, sack.packetsAcked) : 1
}

/** Whether the SACK in hand newly acks a higher TSN that left after the chunk, given the highest that it acks. */
export function isOvertaken(chunk: SentChunk, highestTsn: number): boolean {
  return chunk.highestSentTsn < highestTsn || chunk.tsn < chunk.path.sack.highestNewlyAckedTsn
}
