import { EventKind } from '../../run/codes.ts'
import { TsnNumbers } from '../core/tsn-ring.ts'
import type { SctpPacket } from './packet.ts'
import { ReceiveBuffer } from './receive-buffer.ts'

/**
 * The buffer of a flow whose messages come in fragments: it hands a message over only when it is whole (RFC 9260
 * §6.9). That cannot deadlock, since the sender keeps room for every TSN below its highest, and a message fits.
 */
export class ReassemblyBuffer extends ReceiveBuffer {
  /** For each message whose turn it is: how many of its fragments have come, from the first on without a gap. */
  private readonly leading = new TsnNumbers()
  private readonly nextMessageOfStream = Float64Array.from(
    { length: this.terms.options.streams },
    (_, stream) => stream,
  )

  protected override place(packet: SctpPacket): void {
    const { tsn, stream, payloadBytes, route } = packet
    const { layout, options } = this.terms
    const { lowestKeptTsn, nextMessageOfStream } = this
    const message = layout.messageOf(tsn)
    this.fill(packet, lowestKeptTsn, true)
    this.leading.cover(layout.messageOf(lowestKeptTsn), message)
    this.tsns.add(tsn)
    if (options.unordered) this.assemble(message)
    else while (this.assemble(nextMessageOfStream[stream])) nextMessageOfStream[stream] += options.streams
    if (this.ring.at(tsn).held) this.reader.record(EventKind.Held, tsn, payloadBytes, route.pathIndex)
  }

  /** The highest go first, so a message's leading fragments shrink from their end. */
  protected override evict(tsn: number): void {
    const { layout } = this.terms
    const message = layout.messageOf(tsn)
    const before = tsn - layout.firstTsnOf(message)
    if (before < this.leading.at(message)) {
      this.leading.set(message, before)
      this.partialBytes -= layout.payloadBytesOf(tsn) + layout.headerBytes
    }
    super.evict(tsn)
  }

  /** Goes on with a message whose turn it is, and says whether it was whole and has been released. */
  private assemble(message: number): boolean {
    const { leading, tsns } = this
    const { layout } = this.terms
    const firstTsn = layout.firstTsnOf(message)
    const lastTsn = layout.lastTsnOf(message)
    if (!tsns.has(firstTsn)) return false
    let tsn = firstTsn + leading.at(message)
    for (; tsn <= lastTsn && tsns.has(tsn); tsn++)
      this.partialBytes += layout.payloadBytesOf(tsn) + layout.headerBytes
    const isWhole = tsn > lastTsn
    leading.set(message, isWhole ? 0 : tsn - firstTsn)
    if (!isWhole) return false
    this.partialBytes -= layout.windowBytesThrough(lastTsn) - layout.windowBytesThrough(firstTsn - 1)
    for (tsn = firstTsn; tsn <= lastTsn; tsn++) this.release(tsn)
    return true
  }
}
