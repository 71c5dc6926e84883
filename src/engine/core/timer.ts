import { type EventQueue, NOT_QUEUED, type Scheduled, STOPPED } from './event-queue.ts'
import { ZERO_NS } from './time.ts'

/** `action` is handed its owner and must close over nothing, so that a checkpoint can copy the timer. */
export class Timer<Owner> implements Scheduled {
  dueNs = STOPPED
  order = 0
  keyNs = ZERO_NS
  keyOrder = 0
  heapIndex = NOT_QUEUED

  constructor(
    private readonly queue: EventQueue,
    private readonly owner: Owner,
    private readonly action: (owner: Owner) => void,
  ) {}

  get running(): boolean {
    return this.dueNs !== STOPPED
  }

  setAt(dueNs: number): void {
    this.dueNs = dueNs
    this.queue.schedule(this)
  }

  setAfter(delayNs: number): void {
    this.setAt(this.queue.nowNs + delayNs)
  }

  stop(): void {
    this.dueNs = STOPPED
  }

  fire(): void {
    this.action(this.owner)
  }
}
