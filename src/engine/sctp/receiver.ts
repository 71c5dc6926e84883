import { msToNs, secondsToNs } from '../core/time.ts'
import { Timer } from '../core/timer.ts'
import type { Ledger } from '../network/ledger.ts'
import type { PacketSink } from '../network/packet.ts'
import type { Design, ReceiverControl } from './roles.ts'
import { Chunk, Discard, EventKind } from '../../run/codes.ts'
import { ArrivalCounts } from './arrival-counts.ts'
import { ControlExchange, sendControl } from './control-exchange.ts'
import type { Terms } from './terms.ts'
import { newPacket, noteReceived, sendPacket, type SctpPacket, type SctpRoute } from './packet.ts'
import type { GapLog } from './gap-log.ts'
import { sampleReceiver } from './gauges.ts'
import { Reader, type ReaderListener } from './reader.ts'
import { ReassemblyBuffer } from './reassembly-buffer.ts'
import { ReceiveBuffer } from './receive-buffer.ts'
import { ReceivedTsns } from './received-tsns.ts'
import {
  EMPTY_SACK_BYTES,
  HEARTBEAT_BYTES,
  MTU_BYTES,
  NR_SACK_EXTRA_BYTES,
  SACK_ENTRY_BYTES,
} from '../../run/sizes.ts'

/** The receiving end: answers control chunks, and decides when to acknowledge DATA (RFC 9260 §6.2, §6.7). */
export class Receiver implements PacketSink<SctpPacket>, ReaderListener {
  readonly tsns: ReceivedTsns
  readonly reader: Reader
  readonly buffer: ReceiveBuffer
  readonly arrivals: ArrivalCounts
  readonly control: ReceiverControl | null
  advertisedWindowBytes: number
  sacksSent = 0
  private readonly sackTimer: Timer<Receiver>
  private readonly shutdown: ControlExchange
  private readonly emptySackBytes: number
  /** The gap blocks and duplicates that fit a SACK. */
  private readonly maxEntries: number
  private readonly sackDelayNs: number
  private readonly delaysAcksDespiteGaps: boolean
  private open = false
  private latestPathIndex = 0
  private unreadAtSackBytes = 0
  private packetsSinceSack = 0
  private duplicatesSinceSack = 0

  constructor(
    readonly terms: Terms,
    design: Design,
    /** Back to the sender, one for each path. */
    private readonly routes: SctpRoute[],
    private readonly gapLog: GapLog,
    private readonly ledger: Ledger,
  ) {
    this.tsns = new ReceivedTsns(gapLog)
    this.reader = new Reader(terms, this)
    this.arrivals = new ArrivalCounts(terms.flow.paths.length)
    const Buffer = terms.layout.fragments > 1 ? ReassemblyBuffer : ReceiveBuffer
    this.buffer = new Buffer(terms, this.tsns, this.reader, this.arrivals)
    this.control = design.receiverControl?.(terms) ?? null
    this.advertisedWindowBytes = terms.flow.receiveBufferBytes
    this.sackTimer = new Timer<Receiver>(terms.world.queue, this, (receiver) => receiver.sendSack())
    this.shutdown = new ControlExchange(terms, null)
    this.emptySackBytes =
      EMPTY_SACK_BYTES + (terms.options.nrSack ? NR_SACK_EXTRA_BYTES : 0) + (this.control?.feedbackBytes ?? 0)
    this.maxEntries = Math.floor((MTU_BYTES - this.emptySackBytes) / SACK_ENTRY_BYTES)
    this.delaysAcksDespiteGaps = design.delaysAcksDespiteGaps
    this.sackDelayNs = msToNs(terms.options.sackDelayMs)
  }

  receive(packet: SctpPacket): void {
    const { terms, routes } = this
    const { pathIndex } = packet.route
    noteReceived(terms.world, packet)
    switch (packet.chunk) {
      case Chunk.DATA:
        return this.onData(packet)
      case Chunk.HEARTBEAT:
        return this.onHeartbeat(packet)
      case Chunk.INIT:
        return sendControl(terms, routes[pathIndex], Chunk.INIT_ACK)
      case Chunk.COOKIE_ECHO:
        this.open = true
        return sendControl(terms, routes[pathIndex], Chunk.COOKIE_ACK)
      case Chunk.SHUTDOWN:
        this.close()
        return this.shutdown.start(
          Chunk.SHUTDOWN_ACK,
          routes,
          pathIndex,
          secondsToNs(terms.options.rtoInitialSeconds),
        )
      case Chunk.SHUTDOWN_COMPLETE:
      case Chunk.ABORT:
        return this.close()
    }
  }

  onRead(): void {
    if (this.open && this.owesWindowUpdate) this.sendSack()
    else this.sampleGauges()
  }

  onCompleted(): void {
    this.arrivals.payloadBytesAtCompletion = this.arrivals.payloadBytesByPath.slice()
    this.ledger.finish(this.arrivals.receipts)
  }

  /** A window update is worth a packet once it adds a quarter of the buffer (§6.2). */
  private get owesWindowUpdate(): boolean {
    const { flow, rules } = this.terms
    const gainBytes = this.buffer.freeBytes - this.advertisedWindowBytes
    const countedBytes = rules.announcesFilledHole ? gainBytes : Math.min(gainBytes, this.unreadAtSackBytes)
    return 4 * countedBytes >= flow.receiveBufferBytes
  }

  private close(): void {
    this.open = false
    this.sackTimer.stop()
    this.shutdown.stop()
  }

  private onData(packet: SctpPacket): void {
    const { world, options } = this.terms
    this.arrivals.count(packet, world.queue.nowNs)
    this.latestPathIndex = packet.route.pathIndex
    this.packetsSinceSack++
    const rateFell = this.control?.onArrival(packet) ?? false
    const urgent = this.store(packet)
    if (this.open === true) {
      if (
        urgent ||
        rateFell ||
        options.delayedAcks === false ||
        this.packetsSinceSack >= 2 ||
        this.owesWindowUpdate
      )
        return this.sendSack()
      this.sackTimer.setAfter(this.sackDelayNs)
    }
    this.sampleGauges()
  }

  /** Says whether the chunk calls for a SACK at once. */
  private store(packet: SctpPacket): boolean {
    const { tsns } = this
    const { world, flowIndex, rules } = this.terms
    const hadGap = tsns.gapBlocks > 0
    const wasFull = this.buffer.freeBytes < packet.payloadBytes + this.reader.headerBytes
    const duplicate = tsns.has(packet.tsn)
    if (duplicate || this.buffer.accept(packet) === false) {
      const reason = duplicate ? Discard.Duplicate : Discard.NoRoom
      world.rows?.addChunkEvent(EventKind.Discarded, flowIndex, packet.route.pathIndex, packet.tsn, reason, 0)
      this.arrivals.discard(packet.route.pathIndex, packet.payloadBytes)
      this.duplicatesSinceSack += Number(duplicate)
      this.arrivals.duplicates += Number(duplicate)
      return true
    }
    if (wasFull || (this.arrivals.packets === 1 && rules.acksFirstDataAtOnce)) return true
    return (
      this.delaysAcksDespiteGaps === false && (tsns.gapBlocks > 0 || (hadGap && rules.acksClosedGapAtOnce))
    )
  }

  private sendSack(): void {
    const { tsns, maxEntries } = this
    const { world } = this.terms
    const gapBlocks = Math.min(tsns.gapBlocks, maxEntries)
    const duplicates = Math.min(this.duplicatesSinceSack, maxEntries - gapBlocks)
    const bytes = this.emptySackBytes + SACK_ENTRY_BYTES * (gapBlocks + duplicates)
    const sack = newPacket(world, this.routes[this.latestPathIndex], Chunk.SACK, bytes)
    sack.tsn = tsns.cumulativeTsn
    sack.windowBytes = this.advertisedWindowBytes = this.buffer.freeBytes
    this.unreadAtSackBytes = this.reader.unreadBytes
    sack.gapBlocks = gapBlocks
    sack.gapLogPosition = this.gapLog.end
    sack.gapCeilingTsn = tsns.ceilingTsn(maxEntries)
    sack.highestTsn = Math.min(tsns.highestTsn, sack.gapCeilingTsn - 1)
    sack.duplicates = duplicates
    sack.packetsAcked = this.packetsSinceSack
    this.control?.addFeedback(sack)
    this.packetsSinceSack = this.duplicatesSinceSack = 0
    this.sackTimer.stop()
    this.sacksSent++
    sendPacket(world, sack)
    this.sampleGauges()
  }

  private onHeartbeat(heartbeat: SctpPacket): void {
    if (!this.open) return
    const { world } = this.terms
    const bytes = HEARTBEAT_BYTES + (this.control?.feedbackBytes ?? 0)
    const answer = newPacket(world, this.routes[heartbeat.route.pathIndex], Chunk.HEARTBEAT_ACK, bytes)
    answer.echoedNs = heartbeat.sentNs
    // A heartbeat that is padded out is a probe of the path's rate.
    if (heartbeat.bytes > HEARTBEAT_BYTES) this.control?.onArrival(heartbeat)
    this.control?.addFeedback(answer)
    sendPacket(world, answer)
    this.sampleGauges()
  }

  sampleGauges(): void {
    const { world, flowIndex } = this.terms
    if (world.gauges !== null) sampleReceiver(world.gauges.flows[flowIndex], this)
  }
}
