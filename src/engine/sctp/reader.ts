import { NumberQueue } from '../core/number-queue.ts'
import { msToNs, transmitNs } from '../core/time.ts'
import { Timer } from '../core/timer.ts'
import { DecisionKind, EventKind, NO_PATH, NO_TSN } from '../../run/codes.ts'
import type { Terms } from './terms.ts'
import { MessageDelays } from './message-delays.ts'

export interface ReaderListener {
  /** The application has freed room in the buffer, some time after the data was ready. */
  onRead(): void
  onCompleted(): void
}

/** The receiving application: takes whole messages that are in order, at once or at a limited rate. */
export class Reader {
  /** As the receive window counts them. */
  unreadBytes = 0
  deliveredBytes = 0
  deliveredChunks = 0
  lastDelayNs = 0
  totalDelayNs = 0
  completedNs: number | null = null
  readonly delays: MessageDelays | null
  private totalBytes: number
  private rateMbps: number
  private readonly timer: Timer<Reader>
  private readonly unread = {
    tsn: new NumberQueue(),
    payloadBytes: new NumberQueue(),
    pathIndex: new NumberQueue(),
    firstSentNs: new NumberQueue(),
  }
  readonly headerBytes: number

  constructor(
    private readonly terms: Terms,
    private readonly listener: ReaderListener,
  ) {
    this.rateMbps = terms.flow.readRateMbps ?? Infinity
    this.headerBytes = terms.layout.headerBytes
    this.totalBytes = terms.layout.transferBytes
    const { messageIntervalMs } = terms.flow
    this.delays = messageIntervalMs === undefined ? null : new MessageDelays(terms, msToNs(messageIntervalMs))
    this.timer = new Timer<Reader>(terms.world.queue, this, (reader) => reader.readOldest())
  }

  /** The fragments of a message must be offered together, and in order. */
  offer(tsn: number, payloadBytes: number, pathIndex: number, firstSentNs: number): void {
    const { unread } = this
    if (this.rateMbps === Infinity && this.unreadBytes === 0) {
      return this.deliver(tsn, payloadBytes, pathIndex, firstSentNs)
    }
    unread.tsn.push(tsn)
    unread.payloadBytes.push(payloadBytes)
    unread.pathIndex.push(pathIndex)
    unread.firstSentNs.push(firstSentNs)
    this.unreadBytes += payloadBytes + this.headerBytes
    this.record(EventKind.Ready, tsn, payloadBytes, pathIndex)
    if (!this.timer.running) this.startReading()
  }

  /** 0 stops the reader, and null makes it instant. */
  setRate(rateMbps: number | null): void {
    this.rateMbps = rateMbps ?? Infinity
    this.startReading()
  }

  /** The sender has stopped, having written so much. */
  expect(totalBytes: number): void {
    this.totalBytes = totalBytes
    if (totalBytes > 0 && this.deliveredBytes === totalBytes) this.complete()
  }

  unreadTsns(): Set<number> {
    const { tsn } = this.unread
    return new Set(Array.from({ length: tsn.end - tsn.start }, (_, index) => tsn.at(tsn.start + index)))
  }

  /** Records the unread chunks anew, for a recording that starts in mid-run. */
  describe(): void {
    const { tsn, payloadBytes, pathIndex } = this.unread
    for (let at = tsn.start; at < tsn.end; at++) {
      this.record(EventKind.Ready, tsn.at(at), payloadBytes.at(at), pathIndex.at(at))
    }
  }

  record(kind: EventKind, tsn: number, payloadBytes: number, pathIndex: number): void {
    const { world, flowIndex, options, layout } = this.terms
    world.rows?.addChunkEvent(
      kind,
      flowIndex,
      pathIndex,
      tsn,
      payloadBytes,
      layout.streamOf(tsn, options.streams),
    )
  }

  private startReading(): void {
    const { tsn } = this.unread
    const { layout } = this.terms
    if (tsn.isEmpty || this.rateMbps === 0) return this.timer.stop()
    this.timer.setAfter(transmitNs(layout.bytesOfMessage(layout.messageOf(tsn.at(tsn.start))), this.rateMbps))
  }

  private readOldest(): void {
    const { unread } = this
    let tsn: number
    do {
      tsn = unread.tsn.shift()
      const payloadBytes = unread.payloadBytes.shift()
      this.unreadBytes -= payloadBytes + this.headerBytes
      this.deliver(tsn, payloadBytes, unread.pathIndex.shift(), unread.firstSentNs.shift())
    } while (!this.terms.layout.endsMessage(tsn))
    this.startReading()
    this.listener.onRead()
  }

  private deliver(tsn: number, payloadBytes: number, pathIndex: number, firstSentNs: number): void {
    const { world, layout } = this.terms
    this.deliveredBytes += payloadBytes
    this.deliveredChunks++
    this.lastDelayNs = world.queue.nowNs - firstSentNs
    this.totalDelayNs += this.lastDelayNs
    this.record(EventKind.Delivered, tsn, payloadBytes, pathIndex)
    if (this.delays !== null && layout.endsMessage(tsn)) this.delays.onDelivered(layout.messageOf(tsn))
    if (this.deliveredBytes === this.totalBytes) this.complete()
  }

  private complete(): void {
    const { world, flowIndex } = this.terms
    this.completedNs = world.queue.nowNs
    this.listener.onCompleted()
    world.rows?.addDecision(DecisionKind.Completed, flowIndex, NO_PATH, NO_TSN, this.deliveredBytes, 0, 0, 0)
  }
}
