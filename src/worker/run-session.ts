import { isOverBudget } from '../experiments/memory-budget.ts'
import { type FaultReport, isSchedulerFault } from '../run/scheduler-fault.ts'
import type { SchedulerView } from '../run/scheduler-fields.ts'
import { hasDetail } from '../run/series.ts'
import { release } from '../run/transferables.ts'
import type { Detail, Run } from '../run/types.ts'
import type { Scenario } from '../scenario/types.ts'
import type { Progress, RunService } from './run-service.ts'
import { Cancelled, Supervised, WorkerCrash } from './supervised.ts'
import { spawnRunWorker } from './web-thread.ts'

export interface RunListener {
  onRun(run: Run): void
  /** `retrying` is false once the session has given the scenario up. */
  onFailure(reason: string, retrying: boolean): void
  /** The run has been given up for its size. Without this, that is a failure like any other. */
  onOverBudget?(reason: string): void
  /** A scheduler's code has ended the run of that scenario. Without this, that too is a failure like any other. */
  onFault?(fault: { message: string; report?: FaultReport }, scenario: Scenario): void
}

const CRASHES_BEFORE_GIVING_UP = 3
const REHEARSALS = 12
/** The next stretch of a long run is fetched once the playhead is this far through the present one. */
const FETCH_AHEAD_AT = 0.8
/** A long run's first stretch takes the memory of three later ones, which it is not worth if it covers less of the run than this. */
const LEAST_SHARE_OF_FIRST_STRETCH = 1 / 20

/** Keeps a run current with the latest scenario asked for, and its detail around the playhead. */
export class RunSession {
  readonly worker: Supervised<RunService>
  private wanted: Scenario | undefined
  /** What the worker is recording. */
  private current: { run: Run; finished: boolean } | undefined
  private shown: Run | undefined
  /** The latest that ran to its end. With `keepsLastGood`, it stays on show if a scheduler's code fails. */
  private lastGood: Scenario | undefined
  keepsLastGood = false
  private playheadSeconds = 0
  private fetchedAtSeconds = NaN
  /** The latest that were fetched for the current run, oldest first. */
  private stretches: Detail[] = []
  private working = false
  private crashes = 0
  private rehearsalsLeft = 0
  private sharers = 1

  constructor(
    private readonly listener: RunListener,
    spawn = spawnRunWorker,
  ) {
    this.worker = new Supervised(spawn, (crash) => this.recover(crash))
  }

  /** `sharers` counts the sessions among which the page's memory is divided. */
  request(scenario: Scenario, sharers = 1): void {
    if (sharers !== this.sharers) this.current = undefined
    this.sharers = sharers
    this.wanted = scenario
    this.crashes = 0
    void this.work()
  }

  follow(playheadSeconds: number): void {
    this.playheadSeconds = playheadSeconds
    if (!this.working && this.needsDetail()) void this.work()
  }

  /** Has the worker repeat the next finished run for a moment while idle, so that the engine is compiled before a slider moves. */
  warmUpWhenIdle(): void {
    this.rehearsalsLeft = REHEARSALS
  }

  /** The listener has cleared its picture. Only the scenario asked for last is shown, and from its first slice. */
  forgetShown(): void {
    this.shown = this.lastGood = undefined
  }

  /** What has been shown stays. */
  stop(): void {
    this.wanted = this.current = this.lastGood = undefined
    this.worker.stop()
  }

  /** Undefined unless the worker holds that scenario's run, and its code chose a path for that TSN then. */
  async seenAtPick(
    scenario: Scenario,
    ...where: Parameters<RunService['seenAtPick']>
  ): Promise<SchedulerView | undefined> {
    if (scenario !== this.wanted || scenario !== this.current?.run.scenario) return undefined
    return this.worker.call((api) => api.seenAtPick(...where))
  }

  private recover({ message }: WorkerCrash): void {
    const retrying = ++this.crashes < CRASHES_BEFORE_GIVING_UP
    this.current = undefined
    if (!retrying) this.wanted = undefined
    this.listener.onFailure(message, retrying)
    void this.work()
  }

  private async work(): Promise<void> {
    if (this.working) return
    this.working = true
    for (let more = true; more;) {
      const { wanted } = this
      try {
        more = await this.step()
      } catch (error) {
        if (error instanceof Cancelled || error instanceof WorkerCrash) continue
        this.current = undefined
        if (!wanted || this.wanted !== wanted) continue
        if (isSchedulerFault(error) && this.listener.onFault) {
          // The worker records the last good run again, as the picture may need its detail.
          this.wanted = this.keepsLastGood && this.lastGood !== wanted ? this.lastGood : undefined
          this.listener.onFault(error, wanted)
        } else this.giveUp(error)
      }
    }
    this.working = false
  }

  /** Ending the worker frees its memory at once. */
  private giveUp(error: unknown): void {
    const { listener } = this
    this.stop()
    if (isOverBudget(error) && listener.onOverBudget) listener.onOverBudget(error.message)
    else listener.onFailure((error as Error | null)?.message ?? String(error), false)
  }

  private async step(): Promise<boolean> {
    const { wanted, current, worker, playheadSeconds } = this
    if (!wanted) return false
    if (current?.run.scenario !== wanted) {
      this.fetchedAtSeconds = NaN
      this.stretches = []
      this.take(wanted, await worker.call((api) => api.start(wanted, this.sharers)))
    } else if (this.needsDetail()) {
      this.fetchedAtSeconds = playheadSeconds
      const detail = await worker.call((api) => api.detailAround(playheadSeconds))
      this.take(wanted, { ...current.run, detail, finished: current.finished })
      // Left to the collector, several pile up. The one just replaced may still be on screen.
      if (this.stretches.push(detail) > 2) release(this.stretches.shift())
      // Playing must not starve the rest of the run.
      if (!current.finished) this.take(wanted, await worker.call((api) => api.advance()))
    } else if (!current.finished) this.take(wanted, await worker.call((api) => api.advance()))
    else if (this.rehearsalsLeft-- > 0) await worker.call((api) => api.rehearse(wanted))
    else return false
    return true
  }

  private needsDetail(): boolean {
    const seconds = this.playheadSeconds
    const run = this.current?.run
    if (!run || seconds > run.simulatedSeconds || seconds === this.fetchedAtSeconds) return false
    if (!hasDetail(run, seconds)) return true
    const { fromSeconds, toSeconds } = run.detail
    const isFirstStretch = run.overview !== run.detail.series && Number.isNaN(this.fetchedAtSeconds)
    if (isFirstStretch && toSeconds < LEAST_SHARE_OF_FIRST_STRETCH * run.scenario.durationSeconds) return true
    const aheadSeconds = fromSeconds + FETCH_AHEAD_AT * (toSeconds - fromSeconds)
    return (
      toSeconds < run.simulatedSeconds && seconds > aheadSeconds && !(this.fetchedAtSeconds > aheadSeconds)
    )
  }

  /** The picture of the scenario before stays until the new one reaches the playhead. */
  private take(scenario: Scenario, { finished, ...update }: Progress): void {
    const run = { ...update, scenario, detail: (update.detail ?? this.current?.run.detail) as Detail }
    this.current = { run, finished }
    if (!this.shown && scenario !== this.wanted) return
    if (finished) this.lastGood = scenario
    const neededSeconds =
      this.shown?.scenario === scenario ? this.shown.simulatedSeconds : this.playheadSeconds
    if (!this.shown || finished || run.simulatedSeconds >= neededSeconds)
      this.listener.onRun((this.shown = run))
  }
}
