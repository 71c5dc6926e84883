import type { MessageSummary } from '../../run/summary.ts'
import { NS_PER_MS } from '../core/time.ts'
import { TsnNumbers } from '../core/tsn-ring.ts'
import { BIN_SHARE, DelayHistogram } from './delay-histogram.ts'
import type { Terms } from './terms.ts'

/** Times messages that are written one each interval, from their writing to their delivery. */
export class MessageDelays {
  written = 0
  private firstWrittenNs = 0
  private oldestUndelivered = 0
  private newestDelivered = -1
  /** 1 for each message beyond the oldest undelivered that has overtaken it. */
  private readonly overtook = new TsnNumbers()
  private readonly delivered = new DelayHistogram()
  private totalNs = 0
  private quickestNs = Infinity
  private shownNs: number | null = null
  private lastDeliveryNs = -1

  constructor(
    private readonly terms: Terms,
    readonly intervalNs: number,
  ) {}

  onWritten(): void {
    if (this.written++ === 0) this.firstWrittenNs = this.terms.world.queue.nowNs
    // Else the gauge would look healthy for as long as nothing arrives.
    const waitNs = this.ageOf(this.oldestUndelivered)
    if (waitNs > (this.shownNs ?? 0)) this.show(waitNs)
  }

  onDelivered(message: number): void {
    const { overtook } = this
    const { nowNs } = this.terms.world.queue
    const delayNs = this.ageOf(message)
    this.delivered.add(delayNs)
    this.totalNs += delayNs
    this.quickestNs = Math.min(this.quickestNs, delayNs)
    this.newestDelivered = Math.max(this.newestDelivered, message)
    overtook.cover(this.oldestUndelivered, message + 1)
    overtook.set(message, 1)
    while (overtook.at(this.oldestUndelivered) === 1) overtook.set(this.oldestUndelivered++, 0)
    // Of those that a filled hole releases together, the gauge keeps the one that waited longest.
    const earlierNs = nowNs === this.lastDeliveryNs ? (this.shownNs ?? 0) : 0
    this.lastDeliveryNs = nowNs
    const waitNs = this.oldestUndelivered < this.written ? this.ageOf(this.oldestUndelivered) : 0
    this.show(Math.max(delayNs, earlierNs, waitNs))
  }

  sampleGauge(): void {
    const { world, flowIndex } = this.terms
    if (this.shownNs !== null)
      world.gauges?.flows[flowIndex].flow.messageDelayMs.set(this.shownNs / NS_PER_MS)
  }

  /** Leaving out the undelivered would flatter a flow that stalls; counting the youngest would flatter every flow. */
  summarise(): MessageSummary {
    const { intervalNs, written } = this
    const { count } = this.delivered
    const all = this.delivered.copy()
    let totalNs = this.totalNs
    for (let message = this.oldestUndelivered, alike = 1; message < written; message += alike) {
      const ageNs = this.ageOf(message)
      const spareNs = ageNs - (count > 0 ? this.quickestNs : 0)
      if (spareNs < 0) break
      if (message > this.newestDelivered) {
        // A backlog may hold millions, so those of much the same age are taken together.
        alike = Math.min(written - message, 1 + Math.floor((spareNs * BIN_SHARE) / intervalNs))
      } else if (this.overtook.at(message) === 1) continue
      all.add(ageNs, alike)
      totalNs += alike * (ageNs - ((alike - 1) * intervalNs) / 2)
    }
    return {
      count,
      undelivered: written - count,
      meanDelayMs: all.count > 0 ? totalNs / all.count / NS_PER_MS : null,
      p95DelayMs: all.count > 0 ? all.percentileNs(95) / NS_PER_MS : null,
    }
  }

  private ageOf(message: number): number {
    return this.terms.world.queue.nowNs - this.firstWrittenNs - message * this.intervalNs
  }

  private show(delayNs: number): void {
    this.shownNs = delayNs
    this.sampleGauge()
  }
}
