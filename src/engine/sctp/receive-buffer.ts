import { ZERO_NS } from '../core/time.ts'
import { TsnRing } from '../core/tsn-ring.ts'
import type { ArrivalCounts } from './arrival-counts.ts'
import type { SctpPacket } from './packet.ts'
import { Discard, EventKind } from '../../run/codes.ts'
import type { Terms } from './terms.ts'
import type { Reader } from './reader.ts'
import type { ReceivedTsns } from './received-tsns.ts'

interface Slot {
  held: boolean
  payloadBytes: number
  pathIndex: number
  firstSentNs: number
}

/**
 * The one buffer that all paths share. It holds each chunk until those before it in its stream have come
 * (RFC 9260 §6.2, §6.6). Each chunk is a message, and those take the streams in turn, so a TSN also gives its place in its stream.
 */
export class ReceiveBuffer {
  /** As the receive window counts them. */
  heldBytes = 0
  /** Those of them that wait only for later fragments of their own message. */
  partialBytes = 0
  /** Of every chunk that it has taken and not evicted. */
  private takenBytes = 0
  protected readonly ring = new TsnRing<Slot>(() => ({
    held: false,
    payloadBytes: 0,
    pathIndex: 0,
    firstSentNs: ZERO_NS,
  }))
  private readonly nextTsnOfStream: Float64Array

  constructor(
    protected readonly terms: Terms,
    protected readonly tsns: ReceivedTsns,
    protected readonly reader: Reader,
    private readonly arrivals: ArrivalCounts,
  ) {
    this.nextTsnOfStream = Float64Array.from({ length: terms.options.streams }, (_, stream) => stream + 1)
  }

  get freeBytes(): number {
    return this.terms.flow.receiveBufferBytes - this.heldBytes - this.reader.unreadBytes
  }

  /** Takes a chunk that is not a duplicate, and says whether there was room. */
  accept(packet: SctpPacket): boolean {
    const bytes = packet.payloadBytes + this.reader.headerBytes
    if ((this.terms.options.nrSack || bytes > this.freeBytes) && !this.makeRoom(packet.tsn, bytes))
      return false
    this.takenBytes += bytes
    this.place(packet)
    return true
  }

  /** Records the buffer's contents anew, for a recording that starts in mid-run. */
  describe(): void {
    const { tsns, reader } = this
    const unread = reader.unreadTsns()
    for (let tsn = this.lowestKeptTsn; tsn <= tsns.highestTsn; tsn++) {
      const { held, payloadBytes, pathIndex } = this.ring.at(tsn)
      if (!tsns.has(tsn) || (!held && unread.has(tsn))) continue
      reader.record(held ? EventKind.Held : EventKind.Delivered, tsn, payloadBytes, pathIndex)
    }
    reader.describe()
  }

  /** The first chunk of the oldest message that has not all arrived. */
  protected get lowestKeptTsn(): number {
    const { layout } = this.terms
    const { cumulativeTsn } = this.tsns
    return layout.endsMessage(cumulativeTsn)
      ? cumulativeTsn + 1
      : layout.firstTsnOf(layout.messageOf(cumulativeTsn))
  }

  /** Holds a chunk for which there is room, or hands it to the reader with all that waited for it. */
  protected place(packet: SctpPacket): void {
    const {
      tsn,
      payloadBytes,
      stream,
      firstSentNs,
      route: { pathIndex },
    } = packet
    const { reader, tsns } = this
    const { streams, unordered } = this.terms.options
    const deliverable = unordered || tsn === this.nextTsnOfStream[stream]
    if (tsn > tsns.cumulativeTsn + 1) this.fill(packet, tsns.cumulativeTsn + 1, !deliverable)
    tsns.add(tsn)
    if (!deliverable) return reader.record(EventKind.Held, tsn, payloadBytes, pathIndex)
    reader.offer(tsn, payloadBytes, pathIndex, firstSentNs)
    if (unordered) return
    let next = tsn + streams
    for (; tsns.has(next); next += streams) this.release(next)
    this.nextTsnOfStream[stream] = next
  }

  protected fill(packet: SctpPacket, lowestKeptTsn: number, held: boolean): void {
    this.ring.cover(lowestKeptTsn, packet.tsn)
    const slot = this.ring.at(packet.tsn)
    slot.held = held
    slot.payloadBytes = packet.payloadBytes
    slot.pathIndex = packet.route.pathIndex
    slot.firstSentNs = packet.firstSentNs
    if (held) this.heldBytes += packet.payloadBytes + this.reader.headerBytes
  }

  protected release(tsn: number): void {
    const { payloadBytes, pathIndex, firstSentNs } = this.vacate(tsn)
    this.reader.offer(tsn, payloadBytes, pathIndex, firstSentNs)
  }

  protected evict(tsn: number): void {
    const { world, flowIndex } = this.terms
    const { pathIndex, payloadBytes } = this.vacate(tsn)
    this.takenBytes -= payloadBytes + this.reader.headerBytes
    this.arrivals.discard(pathIndex, payloadBytes)
    this.tsns.remove(tsn)
    world.rows?.addChunkEvent(EventKind.Discarded, flowIndex, pathIndex, tsn, Discard.Evicted, 0)
  }

  private makeRoom(tsn: number, bytes: number): boolean {
    const { tsns } = this
    const { options, layout } = this.terms
    const mayHold = !options.unordered || layout.fragments > 1
    // Nothing may be evicted later, so every hole keeps its room.
    if (options.nrSack && mayHold && tsn > tsns.highestTsn)
      return layout.windowBytesThrough(tsn) - this.takenBytes <= this.freeBytes
    for (let victim = tsns.highestTsn; bytes > this.freeBytes && victim > tsn; victim--) {
      if (tsns.has(victim) && this.ring.at(victim).held) this.evict(victim)
    }
    return bytes <= this.freeBytes
  }

  private vacate(tsn: number): Slot {
    const slot = this.ring.at(tsn)
    slot.held = false
    this.heldBytes -= slot.payloadBytes + this.reader.headerBytes
    return slot
  }
}
