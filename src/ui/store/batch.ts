import { useEffect, useSyncExternalStore } from 'react'
import { Pool, type Progress } from '../../worker/job-pool.ts'
import { spawnStudyWorker } from '../../worker/web-thread.ts'
import { workersFor } from './cost.ts'

const REDRAW_MS = 200

interface Work<Found> {
  /** Called at each start. Work that skips the results it has goes on where it was cancelled. */
  run(pool: Pool): Promise<unknown>
  /** A copy of the results so far. */
  found(): Found
  workers?: number
}

export interface BatchState<Found> extends Progress {
  found: Found
  isRunning: boolean
  isFinished: boolean
  /** Why the work ended early, unless it was cancelled. */
  error?: string
}

/** Work on a pool of workers, with its results and progress. Kept in a store, it goes on while another view is open. */
export class Batch<Found> {
  state: BatchState<Found>
  private pool: Pool | undefined
  private progress: Progress = { done: 0, total: 0, elapsedMs: 0 }
  private holders = 0
  private readonly listeners = new Set<() => void>()

  constructor(private readonly work: Work<Found>) {
    this.state = { ...this.progress, found: work.found(), isRunning: false, isFinished: false }
  }

  /** Resolves when the work ends, for whatever reason. */
  readonly start = async (): Promise<void> => {
    if (this.pool || this.state.isFinished) return
    const before = this.progress
    const pool = new Pool(spawnStudyWorker, this.work.workers ?? workersFor(), (now) => {
      const [done, total] = [before.done + now.done, before.done + now.total]
      this.progress = { done, total, elapsedMs: before.elapsedMs + now.elapsedMs }
    })
    this.pool = pool
    const redraw = setInterval(() => this.progress.done !== this.state.done && this.publish(), REDRAW_MS)
    const running = this.work.run(pool)
    this.publish()
    const ending = await running.then(
      () => ({ isFinished: true }),
      (error: Error) => ({ error: error.message }),
    )
    clearInterval(redraw)
    if (this.pool === pool) this.end(ending)
  }

  readonly cancel = (): void => {
    if (this.pool) this.end({})
  }

  /** Starts the work. It is cancelled once all who hold it have called what this returns. */
  hold(): () => void {
    this.holders++
    void this.start()
    return () => {
      if (--this.holders === 0) this.cancel()
    }
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  private end(ending: Partial<BatchState<Found>>): void {
    this.pool?.stop()
    this.pool = undefined
    this.publish(ending)
  }

  private publish(ending?: Partial<BatchState<Found>>): void {
    const isRunning = this.pool !== undefined
    this.state = { ...this.progress, found: this.work.found(), isRunning, isFinished: false, ...ending }
    for (const listener of this.listeners) listener()
  }
}

/** Follows a batch. If `runsWhileShown`, it also starts the batch, and cancels it when the component goes. */
export function useBatch<Found>(batch: Batch<Found>, runsWhileShown = false): BatchState<Found> {
  useEffect(() => (runsWhileShown ? batch.hold() : undefined), [batch, runsWhileShown])
  return useSyncExternalStore(
    batch.subscribe,
    () => batch.state,
    () => batch.state,
  )
}
