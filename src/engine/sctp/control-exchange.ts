import { secondsToNs } from '../core/time.ts'
import { Timer } from '../core/timer.ts'
import { Chunk } from '../../run/codes.ts'
import type { Terms } from './terms.ts'
import { newPacket, sendPacket, type SctpRoute } from './packet.ts'
import { BARE_CHUNK_BYTES, PACKET_HEADER_BYTES, SHUTDOWN_BYTES } from '../../run/sizes.ts'

const MAX_INIT_RETRANSMITS = 8

/** The size on the wire of a packet that opens or closes an association (RFC 9260 §3.3). */
function controlBytes(chunk: Chunk, { flow, options, rules }: Terms): number {
  const addressBytes = rules.listsAddresses ? 8 * flow.paths.length : 0
  const initBytes = PACKET_HEADER_BYTES + 20 + addressBytes + (options.nrSack ? 8 : 0)
  switch (chunk) {
    case Chunk.INIT:
      // Without addresses, it has one empty parameter, as in ns-2.
      return initBytes + (rules.listsAddresses ? 0 : 4)
    case Chunk.INIT_ACK:
      return initBytes + 4 + rules.cookieBytes
    case Chunk.COOKIE_ECHO:
      return BARE_CHUNK_BYTES + rules.cookieBytes
    case Chunk.SHUTDOWN:
      return SHUTDOWN_BYTES
    default:
      return BARE_CHUNK_BYTES
  }
}

export function sendControl(terms: Terms, route: SctpRoute, chunk: Chunk): void {
  const packet = newPacket(terms.world, route, chunk, controlBytes(chunk, terms))
  packet.windowBytes = terms.flow.receiveBufferBytes
  sendPacket(terms.world, packet)
}

export interface ExchangeListener {
  onNoAnswer(attempts: number): void
}

/** Repeats a control chunk until it is answered, over each route in turn: the T1 and T2 timers (§5.1, §9.2). */
export class ControlExchange {
  /** The chunk that awaits its answer. */
  pendingChunk: Chunk | null = null
  private routes: SctpRoute[] = []
  private attempts = 0
  private timeoutNs = 0
  private readonly timer: Timer<ControlExchange>

  constructor(
    private readonly terms: Terms,
    private readonly listener: ExchangeListener | null,
  ) {
    this.timer = new Timer<ControlExchange>(terms.world.queue, this, (exchange) => exchange.retry())
  }

  start(chunk: Chunk, routes: SctpRoute[], firstPathIndex: number, timeoutNs: number): void {
    const first = Math.max(
      0,
      routes.findIndex((route) => route.pathIndex === firstPathIndex),
    )
    this.pendingChunk = chunk
    this.routes = [...routes.slice(first), ...routes.slice(0, first)]
    this.attempts = 0
    this.timeoutNs = timeoutNs
    this.send(chunk)
  }

  stop(): void {
    this.pendingChunk = null
    this.timer.stop()
  }

  private send(chunk: Chunk): void {
    sendControl(this.terms, this.routes[this.attempts++ % this.routes.length], chunk)
    this.timer.setAfter(this.timeoutNs)
  }

  private retry(): void {
    const { options } = this.terms
    const opening = this.pendingChunk === Chunk.INIT || this.pendingChunk === Chunk.COOKIE_ECHO
    if (this.attempts > (opening ? MAX_INIT_RETRANSMITS : options.associationMaxRetransmits)) {
      this.stop()
      return this.listener?.onNoAnswer(this.attempts)
    }
    this.timeoutNs = Math.min(2 * this.timeoutNs, secondsToNs(options.rtoMaxSeconds))
    this.send(this.pendingChunk as Chunk)
  }
}
