import { FROM_RECEIVER } from '../../run/queries/journeys.ts'
import { EventKind } from '../../run/codes.ts'
import type { Detail } from '../../run/types.ts'
import { isTcp, isTransfer } from '../../scenario/flow-kinds.ts'
import { printable } from '../../scenario/quote.ts'
import { CHUNK_NAMES, type Scenario } from '../../scenario/types.ts'
import { AssociationOnWire } from './association.ts'
import { fileHeader, type Piece, record } from './wire.ts'

const RECORDS_PER_PIECE = 512

function joined(records: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const piece = new Uint8Array(records.reduce((bytes, each) => bytes + each.length, 0))
  records.reduce((offset, each) => (piece.set(each, offset), offset + each.length), 0)
  return piece
}

/** What a capture of this scenario lacks that its user may look for. */
export function pcapWarnings({ flows }: Scenario): string[] {
  const ids = flows.filter(isTcp).map(({ id }) => printable(id))
  if (ids.length === 0) return []
  return [`The capture holds SCTP only, and leaves out TCP (${ids.join(', ')}). The CSV of packets has both.`]
}

/** A pcap file in pieces: what a capture on every interface of each SCTP sender would hold. */
export function* pcapPieces(
  scenario: Scenario,
  slices: Iterable<Detail>,
): Generator<Uint8Array<ArrayBuffer>> {
  const associations = scenario.flows.map(
    (flow, index) => isTransfer(flow) && new AssociationOnWire(flow, index),
  )
  /** Answers are worded when they leave the receiver, and captured if they reach the sender. */
  const underWay = new Map<number, Piece>()
  let records = [fileHeader()]
  for (const { events } of slices) {
    for (let row = 0; row < events.length; row++) {
      const association = associations[events.flow[row]]
      if (!association) continue
      const [kind, name, id] = [events.kind[row], CHUNK_NAMES[events.chunk[row]], events.packetId[row]]
      const fromSender = !FROM_RECEIVER.has(name)
      let content: Piece | undefined
      if (kind === EventKind.Send && fromSender) content = association.chunkOf(events, row)
      else if (kind === EventKind.Send) underWay.set(id, association.chunkOf(events, row))
      else if (kind !== EventKind.Receive) association.follow(events, row)
      else if ((content = underWay.get(id))) underWay.delete(id)
      if (!content) continue
      const envelope = association.envelope(name, events.path[row], fromSender)
      if (records.push(record(events.seconds[row], envelope, content, events.bytes[row])) < RECORDS_PER_PIECE)
        continue
      yield joined(records)
      records = []
    }
  }
  yield joined(records)
}
