import { range } from 'd3-array'
import { MessageLayout } from '../../run/message-layout.ts'
import { resolveOptions } from '../../engine/schemes/settings.ts'
import { Discard, EventKind, isTakenIn } from '../../run/codes.ts'
import type { EventTable } from '../../run/types.ts'
import { CHUNK_NAMES, type ChunkName, type FlowOptions, type SctpFlow } from '../../scenario/types.ts'
import { chunk, type Envelope, halves, parameter, type Piece } from './wire.ts'

/** RFC 9260 §3.2. */
const TYPES: Record<Exclude<ChunkName, 'CROSS' | 'TCP_DATA' | 'TCP_ACK'>, number> = {
  DATA: 0,
  INIT: 1,
  INIT_ACK: 2,
  SACK: 3,
  HEARTBEAT: 4,
  HEARTBEAT_ACK: 5,
  ABORT: 6,
  SHUTDOWN: 7,
  SHUTDOWN_ACK: 8,
  COOKIE_ECHO: 10,
  COOKIE_ACK: 11,
  SHUTDOWN_COMPLETE: 14,
}
const NR_SACK = 16
const PARAMETERS = { heartbeatInfo: 1, address: 5, cookie: 7, extensions: 0x8008 }
const DATA_FLAGS = { ending: 0x01, beginning: 0x02, unordered: 0x04 }
const COOKIE = range(8).fill(0x434d544c)
const FIRST_PORT = 50_000
const FARTHEST_GAP = 0xffff

/** Spells out one flow's packets. The trace counts a SACK's gap blocks, so this follows the receiver to list them. */
export class AssociationOnWire {
  private readonly options: FlowOptions
  private readonly layout: MessageLayout
  private readonly beyondCumulative = new Set<number>()
  private duplicates: number[] = []

  constructor(
    private readonly flow: SctpFlow,
    private readonly flowIndex: number,
  ) {
    this.options = resolveOptions(flow)
    this.layout = new MessageLayout(flow)
  }

  /** The sender is 10.FLOW.PATH.1 and the receiver 10.FLOW.PATH.2, with flows and paths counted from 1. */
  envelope(name: ChunkName, path: number, fromSender: boolean): Envelope {
    const [from, to] = fromSender ? [1, 2] : [2, 1]
    return {
      fromAddress: this.address(path, from),
      toAddress: this.address(path, to),
      fromPort: FIRST_PORT + 2 * this.flowIndex + from,
      toPort: FIRST_PORT + 2 * this.flowIndex + to,
      verificationTag: name === 'INIT' ? 0 : this.tag(to),
    }
  }

  /** Takes each row that is neither a sending nor an arrival. */
  follow({ kind, tsn, a }: EventTable, row: number): void {
    if (isTakenIn(kind[row])) this.beyondCumulative.add(tsn[row])
    else if (kind[row] === EventKind.Discarded && a[row] === Discard.Duplicate) this.duplicates.push(tsn[row])
    else if (kind[row] === EventKind.Discarded) this.beyondCumulative.delete(tsn[row])
  }

  /** The chunk that a `Send` row stands for. */
  chunkOf(events: EventTable, row: number): Piece {
    const name = CHUNK_NAMES[events.chunk[row]] as keyof typeof TYPES
    switch (name) {
      case 'DATA':
        return this.data(events.tsn[row], events.b[row])
      case 'SACK':
        return this.sack(events.tsn[row], events.a[row], events.b[row])
      case 'INIT':
        return this.init(TYPES.INIT, 1, [])
      case 'INIT_ACK':
        return this.init(TYPES.INIT_ACK, 2, parameter(PARAMETERS.cookie, COOKIE))
      case 'COOKIE_ECHO':
        return chunk(TYPES[name], 0, COOKIE)
      case 'HEARTBEAT':
      case 'HEARTBEAT_ACK':
        return chunk(
          TYPES[name],
          0,
          parameter(PARAMETERS.heartbeatInfo, [this.address(events.path[row], 2), 0, 0, 0]),
        )
      case 'SHUTDOWN':
        // The receiver has sent no DATA, so this is its first TSN less 1.
        return chunk(TYPES[name], 0, [0])
      default:
        return chunk(TYPES[name], 0)
    }
  }

  private address(path: number, host: number): number {
    return (10 << 24) | ((this.flowIndex + 1) << 16) | ((path + 1) << 8) | host
  }

  private tag(host: number): number {
    return halves(this.flowIndex + 1, host)
  }

  private data(tsn: number, stream: number): Piece {
    const { streams, unordered } = this.options
    const { layout } = this
    const message = layout.messageOf(tsn)
    const sequence = unordered ? 0 : Math.floor(message / streams) & 0xffff
    const flags =
      (tsn === layout.firstTsnOf(message) ? DATA_FLAGS.beginning : 0) |
      (layout.endsMessage(tsn) ? DATA_FLAGS.ending : 0) |
      (unordered ? DATA_FLAGS.unordered : 0)
    return chunk(TYPES.DATA, flags, [tsn, halves(stream, sequence), 0], layout.payloadBytesOf(tsn))
  }

  private init(type: number, host: number, cookie: number[]): Piece {
    const { streams, nrSack } = this.options
    const extensions = nrSack ? [halves(PARAMETERS.extensions, 5), NR_SACK << 24] : []
    const addresses = this.flow.paths.flatMap((_, path) =>
      parameter(PARAMETERS.address, [this.address(path, host)]),
    )
    const fixed = [this.tag(host), this.flow.receiveBufferBytes, halves(streams, streams), 1]
    return chunk(type, 0, [...fixed, ...extensions, ...addresses, ...cookie])
  }

  private sack(cumulativeTsn: number, windowBytes: number, blockCount: number): Piece {
    const offsets: number[] = []
    for (const tsn of this.beyondCumulative) {
      if (tsn <= cumulativeTsn) this.beyondCumulative.delete(tsn)
      else if (tsn - cumulativeTsn <= FARTHEST_GAP) offsets.push(tsn - cumulativeTsn)
    }
    offsets.sort((a, b) => a - b)
    const starts = offsets.filter((offset, index) => offsets[index - 1] !== offset - 1)
    const ends = offsets.filter((offset, index) => offsets[index + 1] !== offset + 1)
    const blocks = starts.slice(0, blockCount).map((start, index) => halves(start, ends[index]))
    const { duplicates } = this
    this.duplicates = []
    const counts = this.options.nrSack
      ? [blocks.length, halves(duplicates.length, 0)]
      : [halves(blocks.length, duplicates.length)]
    return chunk(this.options.nrSack ? NR_SACK : TYPES.SACK, 0, [
      cumulativeTsn,
      windowBytes,
      ...counts,
      ...blocks,
      ...duplicates,
    ])
  }
}
