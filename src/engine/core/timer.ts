import type { EventQueue, Scheduled } from './event-queue.ts'

/** `action` is handed its owner and must close over nothing, so that a checkpoint can copy the timer. */
export class Timer<Owner> implements Scheduled {
  dueNs = -1
  order = 0
  keyNs = 0
  keyOrder = 0
  heapIndex = -1

  constructor(
    private readonly queue: EventQueue,
    private readonly owner: Owner,
    private readonly action: (owner: Owner) => void,
  ) {}

  get running(): boolean {
    return this.dueNs >= 0
  }

  setAt(dueNs: number): void {
    this.dueNs = dueNs
    this.queue.schedule(this)
  }

  setAfter(delayNs: number): void {
    this.setAt(this.queue.nowNs + delayNs)
  }

  stop(): void {
    this.dueNs = -1
  }

  fire(): void {
    this.action(this.owner)
  }
}
