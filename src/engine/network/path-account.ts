import { least } from 'd3-array'
import { Idle } from '../../run/codes.ts'
import { MTU_BYTES } from '../../run/sizes.ts'
import { IDLE_GAUGES } from '../../run/types.ts'
import { NumberQueue } from '../core/number-queue.ts'
import { NS_PER_SECOND } from '../core/time.ts'
import { Timer } from '../core/timer.ts'
import type { Channel } from './channel.ts'
import { Spending, Tap } from './tap.ts'
import type { World } from './world.ts'

export interface CauseListener {
  onCause(pathIndex: number): void
}

/** What became of the capacity of one path's narrowest link, whichever link that is at the time. */
export class PathAccount {
  /** Why the bottleneck is idle, if it is. */
  cause = Idle.Other
  /** Null outside the flow's lifetime. */
  tap: Tap | null = null
  private readonly earlier: Spending
  /** By `Idle`. */
  private readonly earlierIdleNs = new Float64Array(IDLE_GAUGES.length)
  /** What the sender does now shows at the bottleneck this much later. */
  private lagNs = 0
  /** The causes on their way there, each after its time. */
  private readonly coming = new NumberQueue()
  private readonly timer: Timer<PathAccount>

  constructor(
    private readonly world: World,
    private readonly flowIndex: number,
    readonly index: number,
    readonly channels: Channel[],
    lanes: number,
    private readonly listener: CauseListener,
  ) {
    this.earlier = new Spending(lanes)
    this.timer = new Timer<PathAccount>(world.queue, this, (account) => account.takeComing())
  }

  /** What holds the sender back on this path from now on. */
  hold(cause: Idle): void {
    if (this.lagNs === 0 && this.coming.isEmpty) return this.blame(cause)
    if (this.coming.isEmpty) this.timer.setAfter(this.lagNs)
    this.coming.push(this.world.queue.nowNs + this.lagNs)
    this.coming.push(cause)
  }

  /** Taps the link that is now the narrowest; of equals, the first. */
  open(): void {
    const channel = least(this.channels, ({ capacityMbps }) => capacityMbps) as Channel
    const before = this.channels.slice(0, this.channels.indexOf(channel))
    this.lagNs = before.reduce((ns, each) => ns + each.crossingNs(MTU_BYTES), 0)
    this.tap = new Tap(channel, [this.index], this.world.queue.nowNs)
    this.tap.blame(this.cause)
  }

  close(): void {
    this.sampleGauges()
    this.tap?.addTo(this.earlier, this.world.queue.nowNs)
    for (let cause = 0; cause < IDLE_GAUGES.length; cause++) this.earlierIdleNs[cause] = this.idleNs(cause)
    this.tap = null
  }

  spending(): Spending {
    const total = new Spending(this.earlier.sentBytes.length).add(this.earlier)
    this.tap?.addTo(total, this.world.queue.nowNs)
    return total
  }

  sampleGauges(): void {
    for (let cause = 0; cause < IDLE_GAUGES.length; cause++) this.sampleGauge(cause)
  }

  sampleGauge(cause: Idle): void {
    this.world.gauges?.flows[this.flowIndex].idle[this.index][cause].set(this.idleNs(cause) / NS_PER_SECOND)
  }

  private idleNs(cause: Idle): number {
    return this.earlierIdleNs[cause] + (this.tap?.idleNs(cause, this.world.queue.nowNs) ?? 0)
  }

  private blame(cause: Idle): void {
    this.sampleGauge(this.cause)
    this.cause = cause
    this.tap?.blame(cause)
    this.listener.onCause(this.index)
  }

  private takeComing(): void {
    const { coming } = this
    coming.shift()
    this.blame(coming.shift())
    if (!coming.isEmpty) this.timer.setAt(Math.max(this.world.queue.nowNs, coming.at(coming.start)))
  }
}
