import { ZERO_NS } from '../core/time.ts'
import { TsnRing } from '../core/tsn-ring.ts'
import type { ArrivalCounts } from './arrival-counts.ts'
import type { SctpPacket } from './packet.ts'
import { Discard, EventKind } from '../../run/codes.ts'
import type { Terms } from './terms.ts'
import type { Reader } from './reader.ts'
import type { ReceivedTsns } from './received-tsns.ts'
import { FULL_PAYLOAD_BYTES } from '../../run/sizes.ts'

interface Slot {
  held: boolean
  payloadBytes: number
  pathIndex: number
  firstSentNs: number
}

/**
 * The one buffer that all paths share. It holds each chunk until those before it in its stream have come
 * (RFC 9260 §6.2, §6.6). Chunks are dealt to the streams in turn, so a TSN also gives its place in its stream.
 */
export class ReceiveBuffer {
  /** As the receive window counts them. */
  heldBytes = 0
  private readonly ring = new TsnRing<Slot>(() => ({
    held: false,
    payloadBytes: 0,
    pathIndex: 0,
    firstSentNs: ZERO_NS,
  }))
  private readonly nextTsnOfStream: Float64Array

  constructor(
    private readonly terms: Terms,
    private readonly tsns: ReceivedTsns,
    private readonly reader: Reader,
    private readonly arrivals: ArrivalCounts,
  ) {
    this.nextTsnOfStream = Float64Array.from({ length: terms.options.streams }, (_, stream) => stream + 1)
  }

  get freeBytes(): number {
    return this.terms.flow.receiveBufferBytes - this.heldBytes - this.reader.unreadBytes
  }

  /** Takes a chunk that is not a duplicate, and says whether there was room. */
  accept({ tsn, payloadBytes, stream, firstSentNs, route: { pathIndex } }: SctpPacket): boolean {
    const { reader, ring, tsns } = this
    const { streams, unordered, nrSack } = this.terms.options
    const bytes = payloadBytes + reader.headerBytes
    if ((nrSack || bytes > this.freeBytes) && !this.makeRoom(tsn, bytes)) return false
    const deliverable = unordered || tsn === this.nextTsnOfStream[stream]
    if (tsn > tsns.cumulativeTsn + 1) {
      ring.cover(tsns.cumulativeTsn + 1, tsn)
      const slot = ring.at(tsn)
      slot.held = !deliverable
      slot.payloadBytes = payloadBytes
      slot.pathIndex = pathIndex
      slot.firstSentNs = firstSentNs
    }
    tsns.add(tsn)
    if (!deliverable) {
      this.heldBytes += bytes
      reader.record(EventKind.Held, tsn, payloadBytes, pathIndex)
      return true
    }
    reader.offer(tsn, payloadBytes, pathIndex, firstSentNs)
    if (unordered) return true
    let next = tsn + streams
    for (; tsns.has(next); next += streams) {
      const slot = this.vacate(next)
      reader.offer(next, slot.payloadBytes, slot.pathIndex, slot.firstSentNs)
    }
    this.nextTsnOfStream[stream] = next
    return true
  }

  /** Records the buffer's contents anew, for a recording that starts in mid-run. */
  describe(): void {
    const { tsns, reader } = this
    for (let tsn = tsns.cumulativeTsn + 1; tsn <= tsns.highestTsn; tsn++) {
      const { held, payloadBytes, pathIndex } = this.ring.at(tsn)
      if (!tsns.has(tsn) || (!held && reader.isUnread(tsn))) continue
      reader.record(held ? EventKind.Held : EventKind.Delivered, tsn, payloadBytes, pathIndex)
    }
    reader.describe()
  }

  private makeRoom(tsn: number, bytes: number): boolean {
    const { tsns, terms } = this
    if (terms.options.nrSack && !terms.options.unordered && tsn > tsns.highestTsn) {
      // Nothing may be evicted later, so every hole keeps its room.
      const holes = tsns.holes + tsn - tsns.highestTsn - 1
      return bytes + holes * (FULL_PAYLOAD_BYTES + this.reader.headerBytes) <= this.freeBytes
    }
    for (let victim = tsns.highestTsn; bytes > this.freeBytes && victim > tsn; victim--) {
      if (!tsns.has(victim) || !this.ring.at(victim).held) continue
      const { pathIndex, payloadBytes } = this.vacate(victim)
      this.arrivals.discard(pathIndex, payloadBytes)
      tsns.remove(victim)
      terms.world.rows?.addChunkEvent(
        EventKind.Discarded,
        terms.flowIndex,
        pathIndex,
        victim,
        Discard.Evicted,
        0,
      )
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
