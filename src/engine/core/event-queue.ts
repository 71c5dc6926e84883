import { ZERO_NS } from './time.ts'

/** The `dueNs` of a timer that is not running. */
export const STOPPED = -Infinity
/** The `heapIndex` of a timer that is not in the heap. */
export const NOT_QUEUED = -1

/** What the queue knows of a timer. */
export interface Scheduled {
  /** When it should fire, or `STOPPED`. */
  dueNs: number
  /** Breaks ties: what was set first fires first. */
  order: number
  /** Where it stands in the heap. That may be earlier than it is due, so that putting it off costs nothing. */
  keyNs: number
  keyOrder: number
  heapIndex: number
  fire(): void
}

function precedes(a: Scheduled, b: Scheduled): boolean {
  return a.keyNs < b.keyNs || (a.keyNs === b.keyNs && a.keyOrder < b.keyOrder)
}

/** The simulated clock, and a binary heap of timers. */
export class EventQueue {
  nowNs = ZERO_NS
  private readonly heap: Scheduled[] = []
  private lastOrder = 0

  /** Call after setting a timer's `dueNs`. */
  schedule(timer: Scheduled): void {
    const { dueNs } = timer
    timer.order = ++this.lastOrder
    if (timer.heapIndex === NOT_QUEUED) timer.heapIndex = this.heap.push(timer) - 1
    else if (dueNs >= timer.keyNs) return
    timer.keyNs = dueNs
    timer.keyOrder = timer.order
    this.siftUp(timer)
  }

  /** Fires what is due up to a time, and says whether it got there within `maxEvents`. */
  runUntil(endNs: number, maxEvents = Number.MAX_SAFE_INTEGER): boolean {
    const gotThere = this.fireUntil(endNs, maxEvents)
    if (gotThere) this.nowNs = endNs
    return gotThere
  }

  /** Nothing follows the loop, since code that runs once a simulation would undo the loop's compilation each time. */
  private fireUntil(endNs: number, maxEvents: number): boolean {
    const { heap } = this
    let fired = 0
    while (heap.length > 0 && heap[0].keyNs <= endNs) {
      const timer = heap[0]
      if (timer.dueNs !== STOPPED && timer.keyOrder === timer.order) {
        if (timer.dueNs > this.nowNs && fired >= maxEvents) return false
        this.nowNs = timer.dueNs
        timer.dueNs = STOPPED
        timer.fire()
        fired++
      }
      // Nothing can be set before the timer that fired, so it is still at the root.
      if (timer.dueNs === STOPPED) this.removeRoot()
      else {
        timer.keyNs = timer.dueNs
        timer.keyOrder = timer.order
        this.sinkFromRoot(timer)
      }
    }
    return true
  }

  private removeRoot(): void {
    const { heap } = this
    heap[0].heapIndex = NOT_QUEUED
    const last = heap.pop() as Scheduled
    if (heap.length > 0) this.sinkFromRoot(last)
  }

  private siftUp(timer: Scheduled): void {
    const { heap } = this
    let index = timer.heapIndex
    while (index > 0) {
      const parent = heap[(index - 1) >> 1]
      if (!precedes(timer, parent)) break
      heap[index] = parent
      parent.heapIndex = index
      index = (index - 1) >> 1
    }
    heap[index] = timer
    timer.heapIndex = index
  }

  private sinkFromRoot(timer: Scheduled): void {
    const { heap } = this
    let index = 0
    for (let child = 1; child < heap.length; child = 2 * index + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++
      const next = heap[child]
      if (!precedes(next, timer)) break
      heap[index] = next
      next.heapIndex = index
      index = child
    }
    heap[index] = timer
    timer.heapIndex = index
  }
}
