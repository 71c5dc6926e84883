import { TsnRing } from '../core/tsn-ring.ts'
import { ResendCause } from '../../run/codes.ts'
import { ChunkState, SentChunk } from './chunk-list.ts'
import type { Path } from './path.ts'
import { SkippedTsns } from './skipped-tsns.ts'
import type { WindowLayout } from './terms.ts'
import { dataChunkBytes } from '../../run/sizes.ts'

/** The send buffer: every chunk above the cumulative ack, and the byte counts that follow their states. */
export class OutstandingChunks extends TsnRing<SentChunk> {
  cumulativeTsn = 0
  nextTsn = 1
  lowestUnsentTsn = 1
  /** The last that the application has written so far; infinite if it always has more. */
  lastTsn: number
  /** They hold room in both buffers until they are sent. */
  readonly skipped = new SkippedTsns()
  /** Payload in the send buffer. */
  bufferedBytes = 0
  /** As the receive window counts them. */
  flightWindowBytes = 0
  markedWindowBytes = 0
  /** What the receive window counts beside each chunk's payload. */
  readonly headerBytes: number

  constructor(private readonly layout: WindowLayout) {
    super(() => new SentChunk())
    this.lastTsn = layout.lastTsn
    this.headerBytes = layout.headerBytes
  }

  get hasUnacked(): boolean {
    return this.flightWindowBytes + this.markedWindowBytes > 0
  }

  /** What the largest chunk takes of the receive window. */
  get fullWindowBytes(): number {
    return this.layout.fullWindowBytes
  }

  payloadBytesOf(tsn: number): number {
    return this.layout.payloadBytesOf(tsn)
  }

  windowBytesOf(tsn: number): number {
    return this.payloadBytesOf(tsn) + this.headerBytes
  }

  /** Takes an unsent chunk out of the application's data, or from among the skipped. */
  takeUnsent(tsn: number): SentChunk {
    const { skipped } = this
    if (tsn < this.nextTsn) skipped.remove(tsn)
    else {
      this.cover(this.cumulativeTsn + 1, tsn)
      if (this.nextTsn < tsn) skipped.addRun(this.nextTsn, tsn - 1)
      while (this.nextTsn <= tsn) this.enqueue()
    }
    this.lowestUnsentTsn = skipped.at(0) ?? this.nextTsn
    const chunk = this.at(tsn)
    chunk.highestSentTsn = this.nextTsn - 1
    return chunk
  }

  /** Puts an unsent or marked chunk in flight on a path. */
  send(chunk: SentChunk, path: Path): void {
    if (chunk.sendings++ > 0) {
      this.unlist(chunk)
      chunk.path.bufferedBytes -= chunk.bytes
      if (chunk.path !== path) chunk.path.pseudoCumulativeAck.forget()
      chunk.sentOnSeveralPaths ||= chunk.path !== path
    }
    chunk.path = path
    path.bufferedBytes += chunk.bytes
    path.sentBytes += chunk.bytes
    this.putInFlight(chunk)
  }

  /** Takes a chunk out of flight to be resent: on `path` if given, else where the retransmit policy says. */
  mark(chunk: SentChunk, cause: ResendCause, threshold = 0, path: Path | null = null): void {
    this.unlist(chunk)
    chunk.state = ChunkState.Marked
    chunk.resendCause = cause
    chunk.resendThreshold = threshold
    chunk.resendPath = path
    chunk.path.marked.insert(chunk)
    chunk.path.markedBytes += chunk.bytes
    if (cause === ResendCause.Lost || cause === ResendCause.Timeout) chunk.path.losses++
    this.markedWindowBytes += chunk.windowBytes
  }

  ack(chunk: SentChunk): void {
    this.unlist(chunk)
    chunk.state = ChunkState.Acked
  }

  /** Also for a gap-acked chunk that a later SACK no longer shows. */
  putInFlight(chunk: SentChunk): void {
    const { path } = chunk
    chunk.state = ChunkState.InFlight
    const list = chunk.barred ? path.barred : path.eligible
    list.insert(chunk)
    path.flightBytes += chunk.bytes
    this.flightWindowBytes += chunk.windowBytes
  }

  /** Frees an acked chunk's room in the send buffer. */
  release(chunk: SentChunk): void {
    if (chunk.released) return
    chunk.released = true
    chunk.path.bufferedBytes -= chunk.bytes
    this.bufferedBytes -= chunk.payloadBytes
  }

  private unlist(chunk: SentChunk): void {
    chunk.list?.remove(chunk)
    if (chunk.state === ChunkState.Marked) {
      chunk.path.markedBytes -= chunk.bytes
      this.markedWindowBytes -= chunk.windowBytes
    } else {
      chunk.path.flightBytes -= chunk.bytes
      this.flightWindowBytes -= chunk.windowBytes
    }
  }

  private enqueue(): void {
    const tsn = this.nextTsn++
    const chunk = this.at(tsn)
    chunk.tsn = tsn
    chunk.state = ChunkState.Unsent
    chunk.payloadBytes = this.payloadBytesOf(tsn)
    chunk.bytes = dataChunkBytes(chunk.payloadBytes)
    chunk.windowBytes = chunk.payloadBytes + this.headerBytes
    chunk.sendings = chunk.intraPathReports = chunk.interPathReports = 0
    chunk.barred = chunk.inGapBlocks = chunk.ackedBefore = chunk.released = chunk.sentOnSeveralPaths = false
    this.bufferedBytes += chunk.payloadBytes
  }
}
