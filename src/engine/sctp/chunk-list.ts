import { ZERO_NS } from '../core/time.ts'
import { ResendCause } from '../../run/codes.ts'
import type { Path } from './path.ts'

export const enum ChunkState {
  Unsent = 0,
  InFlight = 1,
  Marked = 2,
  Acked = 3,
}

/** What the sender remembers of a DATA chunk until the cumulative ack passes it. What an ack reads comes first. */
export class SentChunk {
  state = ChunkState.Unsent
  /** The path it last used. Meaningless while it is unsent. */
  path = null as unknown as Path
  /** Barred from fast retransmit. */
  barred = false
  /** Its room in the send buffer is free again. */
  released = false
  payloadBytes = 0
  /** As cwnd counts it, and as the receive window does. */
  bytes = 0
  windowBytes = 0
  tsn = 0
  list: ChunkList | null = null
  previous: SentChunk | null = null
  next: SentChunk | null = null
  /** The receiver's gap blocks hold it, whether or not they all fit a SACK. */
  inGapBlocks = false
  /** A gap block has acked it, though a later SACK may have taken that back. */
  ackedBefore = false
  sentOnSeveralPaths = false
  firstSentNs = ZERO_NS
  /** When it first left. A scheduler that sends ahead puts this above its own, and TSNs up to it did not overtake it. */
  highestSentTsn = 0
  sendings = 0
  /** Missing reports from its own path, and from the others. */
  intraPathReports = 0
  interPathReports = 0

  /** While marked: the cause, the threshold that its reports reached, and the path to use, if chosen. */
  resendCause = ResendCause.Lost
  resendThreshold = 0
  resendPath: Path | null = null
}

export function lower(a: SentChunk | null, b: SentChunk | null): SentChunk | null {
  return a !== null && (b === null || a.tsn < b.tsn) ? a : b
}

/** Chunks by rising TSN, linked through themselves, so that any of them leaves in one step. */
export class ChunkList {
  first: SentChunk | null = null
  last: SentChunk | null = null
  /** The last chunk that went in before the end. Chunks come back in rising order, so the next belongs near it. */
  private finger: SentChunk | null = null

  insert(chunk: SentChunk): void {
    const previous = this.lastBelow(chunk.tsn)
    const next = previous !== null ? previous.next : this.first
    chunk.list = this
    chunk.previous = previous
    chunk.next = next
    if (previous !== null) previous.next = chunk
    else this.first = chunk
    if (next !== null) next.previous = this.finger = chunk
    else this.last = chunk
  }

  remove(chunk: SentChunk): void {
    const { previous, next } = chunk
    if (previous !== null) previous.next = next
    else this.first = next
    if (next !== null) next.previous = previous
    else this.last = previous
    if (chunk === this.finger) this.finger = next
    chunk.list = null
  }

  /** New data belongs at the end. For any other, the search starts at the nearest of the ends and the finger. */
  private lastBelow(tsn: number): SentChunk | null {
    const { first, last, finger } = this
    if (first === null || last === null || last.tsn < tsn) return last
    let above = tsn - first.tsn < last.tsn - tsn ? first : last
    if (finger !== null && Math.abs(finger.tsn - tsn) < Math.abs(above.tsn - tsn)) above = finger
    while (above.tsn < tsn) above = above.next as SentChunk
    while (above.previous !== null && above.previous.tsn > tsn) above = above.previous
    return above.previous
  }
}
