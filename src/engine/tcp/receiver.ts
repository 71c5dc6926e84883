import { Chunk, EventKind } from '../../run/codes.ts'
import { TCP_HEADER_BYTES, TCP_PAYLOAD_BYTES } from '../../run/sizes.ts'
import { ZERO_NS } from '../core/time.ts'
import type { PacketSink } from '../network/packet.ts'
import type { World } from '../network/world.ts'
import { MAX_SACK_BLOCKS, type TcpPacket, type TcpRoute } from './packet.ts'
import { SegmentSet } from './segment-set.ts'

/** The option's kind and length with two bytes of padding, and two edges for each block (RFC 2018 §3). */
const SACK_OPTION_BYTES = 4
const SACK_BLOCK_BYTES = 8

/** Acks every segment at once, and has room for all. */
export class Receiver implements PacketSink<TcpPacket> {
  readonly received = new SegmentSet()
  /** Duplicates too. */
  arrivals = 0
  lastDeliveryNs = ZERO_NS
  /** A segment of each block that the last ack reported, the most recent first. */
  private readonly reported = new Float64Array(MAX_SACK_BLOCKS)
  private reportedBlocks = 0

  constructor(
    private readonly world: World,
    private readonly routeBack: TcpRoute,
  ) {}

  get deliveredBytes(): number {
    return this.received.cumulative * TCP_PAYLOAD_BYTES
  }

  receive(packet: TcpPacket): void {
    const { world, received, routeBack } = this
    const { nowNs } = world.queue
    const segment = packet.sequence
    // The page draws TCP from its hops, so only an export needs its sendings and arrivals.
    const rows = world.rows?.wantsReceives === true ? world.rows : null
    rows?.addPacketEvent(EventKind.Receive, packet, packet.attempt, 0)
    this.arrivals++
    if (segment === received.cumulative + 1) this.lastDeliveryNs = nowNs
    if (!received.has(segment)) received.add(segment)

    const ack = routeBack.pool.take(routeBack, Chunk.TCP_ACK, TCP_HEADER_BYTES, nowNs)
    ack.sequence = received.cumulative
    ack.carriesData = false
    ack.sackBlocks = 0
    if (received.beyondGap > 0) this.addSack(ack, segment)
    this.reportedBlocks = ack.sackBlocks
    rows?.addPacketEvent(EventKind.Send, ack, 0, ack.sackBlocks)
    routeBack.channels[0].offer(ack)
    if (world.gauges !== null) this.sampleGauges()
  }

  sampleGauges(): void {
    const gauges = this.world.gauges?.flows[this.routeBack.flowIndex]
    if (gauges === undefined) return
    const row = gauges.arrivals.rowNow()
    const { columns } = gauges.arrivals
    columns.deliveredBytes[row] = this.deliveredBytes
    columns.heldBytes[row] = this.received.beyondGap * TCP_PAYLOAD_BYTES
    gauges.paths[0].arrivedBytes.set(this.arrivals * TCP_PAYLOAD_BYTES)
  }

  /** First the block of the segment that has just come, then those that were reported last (RFC 2018 §4). */
  private addSack(ack: TcpPacket, segment: number): void {
    const { reported } = this
    this.addBlockOf(ack, segment)
    for (let block = 0; block < this.reportedBlocks; block++) this.addBlockOf(ack, reported[block])
    for (let block = 0; block < ack.sackBlocks; block++) reported[block] = ack.sackEdges[2 * block]
    if (ack.sackBlocks > 0) ack.bytes += SACK_OPTION_BYTES + ack.sackBlocks * SACK_BLOCK_BYTES
  }

  private addBlockOf(ack: TcpPacket, segment: number): void {
    const { received } = this
    const { sackBlocks, sackEdges } = ack
    if (segment <= received.cumulative || sackBlocks === MAX_SACK_BLOCKS) return
    for (let block = 0; block < sackBlocks; block++)
      if (sackEdges[2 * block] <= segment && segment <= sackEdges[2 * block + 1]) return
    sackEdges[2 * sackBlocks] = received.missingUpTo(segment) + 1
    sackEdges[2 * sackBlocks + 1] = received.missingFrom(segment) - 1
    ack.sackBlocks++
  }
}
