import { DecisionKind, NO_TSN } from '../../run/codes.ts'
import { secondsToNs } from '../core/time.ts'
import { Timer } from '../core/timer.ts'
import type { MessageDelays } from './message-delays.ts'
import type { Waker } from './roles.ts'
import type { SenderState } from './sender-state.ts'

export interface WriterListener extends Waker {
  /** `finalTsn` is now known. */
  onStopped(): void
}

/** The receiving application, which is told these things only so that it can measure. */
export interface Audience {
  readonly delays: MessageDelays | null
  readonly deliveredBytes: number
  expect(totalBytes: number): void
}

/** The sending application: writes messages, without pause or one each interval, until its data ends or it stops. */
export class Writer {
  /** Of the last chunk that it will ever write; infinite while that is not known. */
  finalTsn: number
  private readonly timer: Timer<Writer>

  constructor(
    private readonly state: SenderState,
    private readonly listener: WriterListener,
    private readonly audience: Audience,
  ) {
    this.finalTsn = state.layout.lastTsn
    if (audience.delays) state.outstanding.lastTsn = NO_TSN
    this.timer = new Timer<Writer>(state.world.queue, this, (writer) => {
      writer.write()
      writer.listener.wake()
    })
  }

  start(): void {
    const { world, flow } = this.state
    if (flow.stopSeconds === undefined) return
    new Timer<Writer>(world.queue, this, (writer) => writer.stop()).setAt(secondsToNs(flow.stopSeconds))
  }

  onOpen(): void {
    this.write()
  }

  /** It keeps its pace whatever becomes of the association: what cannot leave waits, and that counts as delay. */
  private write(): void {
    const { outstanding, layout } = this.state
    const { delays } = this.audience
    if (!delays) return
    outstanding.lastTsn = layout.lastTsnOf(delays.written)
    delays.onWritten()
    if (outstanding.lastTsn < this.finalTsn) this.timer.setAfter(delays.intervalNs)
  }

  /** A timed message has begun once it is written, and any other once its first chunk has a TSN. */
  private stop(): void {
    const { state, audience } = this
    const { outstanding, layout } = state
    const messages = audience.delays?.written ?? layout.messageOf(outstanding.nextTsn - 1) + 1
    const finalTsn = layout.lastTsnOf(messages - 1)
    if (finalTsn === this.finalTsn) return
    this.timer.stop()
    outstanding.lastTsn = this.finalTsn = finalTsn
    const totalBytes = layout.bytesThrough(finalTsn)
    state.decide(DecisionKind.Stopped, null, NO_TSN, messages, totalBytes - audience.deliveredBytes)
    audience.expect(totalBytes)
    this.listener.onStopped()
  }
}
