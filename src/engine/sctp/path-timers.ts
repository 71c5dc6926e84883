import type { EventQueue } from '../core/event-queue.ts'
import { Timer } from '../core/timer.ts'
import type { Path } from './path.ts'

export interface PathTimerListener {
  onRetransmissionTimeout(path: Path): void
  /** An RTO has passed with nothing sent; `first` for the first such RTO in a row. */
  onIdle(path: Path, first: boolean): void
}

/** A path's T3 timer (RFC 9260 §6.3.2), and the one that lets an unused window decay (§7.2.1). */
export class PathTimers {
  readonly t3: Timer<PathTimers>
  readonly idle: Timer<PathTimers>
  private wasIdle = false

  constructor(
    queue: EventQueue,
    private readonly path: Path,
    private readonly listener: PathTimerListener,
  ) {
    this.t3 = new Timer<PathTimers>(queue, this, (own) => own.listener.onRetransmissionTimeout(own.path))
    this.idle = new Timer<PathTimers>(queue, this, (own) => own.expireIdle())
  }

  onSent(restartT3: boolean): void {
    this.updateT3(restartT3)
    this.wasIdle = false
    this.idle.setAfter(this.path.rto.rtoNs)
  }

  /** T3 runs exactly while the path has data in flight. */
  updateT3(restart: boolean): void {
    if (this.path.flightBytes === 0) this.t3.stop()
    else if (restart === true || !this.t3.running) this.t3.setAfter(this.path.rto.rtoNs)
  }

  stop(): void {
    this.t3.stop()
    this.idle.stop()
  }

  private expireIdle(): void {
    const { cwndBytes } = this.path
    this.listener.onIdle(this.path, !this.wasIdle)
    this.wasIdle = true
    if (this.path.cwndBytes < cwndBytes) this.idle.setAfter(this.path.rto.rtoNs)
  }
}
