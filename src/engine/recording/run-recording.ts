import type { Scenario } from '../../scenario/types.ts'
import { NS_PER_SECOND, secondsToNs } from '../core/time.ts'
import { type Host, Simulation } from '../simulation/simulation.ts'
import { Checkpoints } from './checkpoints.ts'
import { Overview } from './overview.ts'
import { Recorder, ROWS_PER_EVENT } from './recorder.ts'
import { copyArrays } from '../../run/transferables.ts'
import type { Detail, Run } from '../../run/types.ts'

/** `detail` is absent if it has not changed since the last update. */
export type RunUpdate = Omit<Run, 'scenario' | 'detail'> & { detail?: Detail }

export interface RecordingSizes {
  /** The events in one step of work. */
  sliceEvents: number
  /** A run with more rows than this is long: it keeps an overview, and detail around the playhead. */
  shortRunRows: number
  stretchRows: number
  checkpointBytes: number
}

const SIZES: RecordingSizes = {
  sliceEvents: 5000,
  shortRunRows: 750_000,
  stretchRows: 225_000,
  checkpointBytes: 40e6,
}
const OVERVIEW_BUCKETS = 1500

/** Records a run a slice at a time, in bounded memory however long it is. */
export class RunRecording {
  finished = false
  private readonly simulation: Simulation
  private readonly recorder: Recorder
  private readonly checkpoints: Checkpoints
  /** Only of a long run. */
  private overview: Overview | undefined
  private firstStretch: Detail | undefined

  constructor(
    scenario: Scenario,
    host: Host,
    private readonly sizes = SIZES,
  ) {
    this.simulation = new Simulation(scenario, host)
    this.checkpoints = new Checkpoints(this.simulation, host, sizes.checkpointBytes)
    this.recorder = new Recorder(this.simulation, sizes.shortRunRows)
  }

  advance(): void {
    const { simulation, recorder, sizes } = this
    this.finished = simulation.advance(simulation.endNs, sizes.sliceEvents)
    if (this.overview) {
      this.overview.add(recorder.gauges.view())
      recorder.gauges.clear(false)
    } else if (!this.finished && recorder.rows > sizes.shortRunRows) {
      this.firstStretch = recorder.viewDetail()
      this.overview = new Overview(simulation.scenario.durationSeconds / OVERVIEW_BUCKETS)
      this.overview.add(this.firstStretch.series)
      recorder.endDetail()
    }
    this.checkpoints.afterSlice(this.overview !== undefined)
  }

  /** The arrays may be transferred. The first snapshot of a finished run takes the recorder's own, so take only one. */
  snapshot(): RunUpdate {
    const { simulation, recorder, overview } = this
    const own = <Arrays>(view: Arrays): Arrays => (this.finished ? view : copyArrays(view))
    const detail = overview ? this.firstStretch : own(recorder.viewDetail())
    this.firstStretch = undefined
    return {
      settings: simulation.flows.map((flow) => flow.settings),
      summary: simulation.summarise(),
      simulatedSeconds: this.secondsOf(simulation.nowNs),
      overview: overview ? overview.copy() : (detail as Detail).series,
      ...(detail && { detail: this.withExactEnd(detail) }),
    }
  }

  /** Simulates the stretch around a moment again, yielding after each slice. */
  *detailAround(seconds: number): Generator<void, Detail> {
    const { sliceEvents, stretchRows } = this.sizes
    const targetNs = Math.min(secondsToNs(seconds), this.simulation.nowNs)
    const fromNs = this.checkpoints.slicesBefore(
      targetNs,
      Math.ceil(stretchRows / ROWS_PER_EVENT / sliceEvents / 4),
    )
    const simulation = this.checkpoints.restore(fromNs)
    while (fromNs > 0 && !simulation.advance(fromNs, sliceEvents)) yield
    const recorder = new Recorder(simulation, stretchRows)
    recorder.describeBuffers()
    while (!simulation.advance(simulation.endNs, sliceEvents)) {
      if (recorder.rows >= stretchRows && simulation.nowNs > targetNs) break
      yield
    }
    return this.withExactEnd(recorder.viewDetail())
  }

  /** The end is the scenario's own figure, which rounding to nanoseconds may have missed by a hair. */
  private secondsOf(timeNs: number): number {
    const { endNs, scenario } = this.simulation
    return timeNs >= endNs ? scenario.durationSeconds : timeNs / NS_PER_SECOND
  }

  private withExactEnd(detail: Detail): Detail {
    return { ...detail, toSeconds: this.secondsOf(secondsToNs(detail.toSeconds)) }
  }
}
