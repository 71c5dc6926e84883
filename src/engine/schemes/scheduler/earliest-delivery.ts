import { NumberQueue } from '../../core/number-queue.ts'
import type { Path } from '../../sctp/path.ts'
import type { SenderState } from '../../sctp/sender-state.ts'
import type { Scheduler } from '../../sctp/roles.ts'
import { DeliveryRates } from './delivery-rates.ts'

/** Binds each chunk in advance to the path that would deliver it first, and lets it wait in that path's queue. */
export class EarliestDelivery implements Scheduler {
  private readonly queues: NumberQueue[]
  private boundThroughTsn = 0

  constructor(
    private readonly state: SenderState,
    protected readonly rates = new DeliveryRates(state, 'all-time'),
  ) {
    this.queues = state.paths.map(() => new NumberQueue())
  }

  pick(): Path | undefined {
    const { paths, highestSendableTsn, outstanding, peerWindowBytes } = this.state
    // A probe must be the lowest chunk, and one bound to a path that is out of use must be bound again.
    const probing = outstanding.windowBytesOf(outstanding.lowestUnsentTsn) > peerWindowBytes
    if (probing || paths.some((path) => !path.carriesNewData && !this.queues[path.index].isEmpty))
      this.rebind()
    for (;;) {
      const ready = paths.find((path) => path.hasRoom && this.headTsn(path) <= highestSendableTsn)
      if (ready || this.boundThroughTsn >= highestSendableTsn) return ready
      this.bind(++this.boundThroughTsn)
    }
  }

  chooseTsn(path: Path): number {
    return this.queues[path.index].shift()
  }

  onSack(): void {
    this.rates.onSack()
  }

  private headTsn({ index }: Path): number {
    const queue = this.queues[index]
    return queue.isEmpty ? Infinity : queue.at(queue.start)
  }

  private bind(tsn: number): void {
    let best = 0
    let earliestNs = Infinity
    for (const path of this.state.paths) {
      const queue = this.queues[path.index]
      const aheadBytes = path.flightBytes + (queue.end - queue.start + 1) * this.state.layout.meanChunkBytes
      const deliveryNs = aheadBytes / this.rates.bytesPerNs(path)
      if (!path.carriesNewData || deliveryNs >= earliestNs) continue
      best = path.index
      earliestNs = deliveryNs
    }
    this.queues[best].push(tsn)
  }

  private rebind(): void {
    const { skipped, nextTsn } = this.state.outstanding
    for (const queue of this.queues) queue.start = queue.end
    for (const tsn of skipped) this.bind(tsn)
    this.boundThroughTsn = nextTsn - 1
  }
}

/** Rates a path by the time it takes for each byte while it is busy, and also resends on the best. */
export class QualityAware extends EarliestDelivery {
  constructor(state: SenderState) {
    super(state, new DeliveryRates(state, 'busy-time'))
  }

  resendScore(path: Path): number {
    // A path that has just timed out keeps its last rating, which no longer holds.
    return path.errorCount > 0 ? -path.errorCount : this.rates.bytesPerNs(path)
  }
}
