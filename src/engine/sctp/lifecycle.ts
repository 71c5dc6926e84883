import { secondsToNs } from '../core/time.ts'
import { Timer } from '../core/timer.ts'
import type { SctpPacket } from './packet.ts'
import { Chunk, DecisionKind, NO_TSN } from '../../run/codes.ts'
import { ControlExchange, type ExchangeListener, sendControl } from './control-exchange.ts'
import type { Path } from './path.ts'
import type { SenderState } from './sender-state.ts'

export interface LifecycleListener {
  onEstablished(): void
  /** No more data will be sent. */
  onFinished(): void
}

/** The sender's side of the four-way handshake, the shutdown and the abort (RFC 9260 §5.1, §9). */
export class Lifecycle implements ExchangeListener {
  established = false
  abortedNs: number | null = null
  private readonly exchange: ControlExchange

  constructor(
    private readonly state: SenderState,
    private readonly listener: LifecycleListener,
  ) {
    this.exchange = new ControlExchange(state, this)
  }

  start(): void {
    const { world, flow } = this.state
    const timer = new Timer<Lifecycle>(world.queue, this, (own) => own.ask(Chunk.INIT, own.dataPath))
    timer.setAt(secondsToNs(flow.startSeconds))
  }

  receive(packet: SctpPacket): void {
    const { state, exchange } = this
    const path = state.paths[packet.route.pathIndex]
    if (packet.chunk === Chunk.INIT_ACK && exchange.pendingChunk === Chunk.INIT) {
      state.advertisedWindowBytes = packet.windowBytes
      this.ask(Chunk.COOKIE_ECHO, path)
    } else if (packet.chunk === Chunk.COOKIE_ACK && exchange.pendingChunk === Chunk.COOKIE_ECHO) {
      exchange.stop()
      this.established = true
      state.decide(DecisionKind.Established, path, NO_TSN, Number(state.rules.confirmsPathsFirst))
      this.listener.onEstablished()
    } else if (packet.chunk === Chunk.SHUTDOWN_ACK) {
      // Also once closed, in case the first answer was lost (§8.4).
      sendControl(state, path.route, Chunk.SHUTDOWN_COMPLETE)
      if (exchange.pendingChunk === Chunk.SHUTDOWN) state.decide(DecisionKind.Closed, path)
      exchange.stop()
    }
  }

  shutDown(): void {
    this.listener.onFinished()
    this.ask(Chunk.SHUTDOWN, this.dataPath)
  }

  abort(errors: number): void {
    const { state } = this
    this.abortedNs = state.nowNs
    state.decide(DecisionKind.Aborted, null, 0, errors, Number(!this.established))
    if (this.established) sendControl(state, this.dataPath.route, Chunk.ABORT)
    this.listener.onFinished()
  }

  onNoAnswer(attempts: number): void {
    this.abort(attempts)
  }

  private get dataPath(): Path {
    return this.state.paths.find((path) => path.carriesNewData) ?? this.state.paths[0]
  }

  private ask(chunk: Chunk, first: Path): void {
    const routes = this.state.paths.map((path) => path.route)
    this.exchange.start(chunk, routes, first.index, first.rto.rtoNs)
  }
}
