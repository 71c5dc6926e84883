import type { Trace } from '../../scenario/types.ts'
import type { EventQueue } from '../core/event-queue.ts'
import { msToNs } from '../core/time.ts'
import { Timer } from '../core/timer.ts'
import type { Channel } from './channel.ts'

/** Gives a channel the rate of each step of a trace in turn. */
export class TracePlayer {
  private step = 0
  private readonly timer: Timer<TracePlayer>

  constructor(
    queue: EventQueue,
    private readonly channel: Channel,
    private readonly trace: Trace,
  ) {
    this.timer = new Timer<TracePlayer>(queue, this, (player) => player.advance())
    this.timer.setAt(msToNs(trace.stepMs))
  }

  stop(): void {
    this.timer.stop()
  }

  private advance(): void {
    const { channel } = this
    const { stepMs, mbps } = this.trace
    const before = mbps[this.step % mbps.length]
    const bandwidthMbps = mbps[++this.step % mbps.length]
    this.timer.setAt(msToNs((this.step + 1) * stepMs))
    if (bandwidthMbps === before) return
    channel.change({ bandwidthMbps })
    channel.meter?.noteChange()
  }
}
