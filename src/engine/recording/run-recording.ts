import { sum } from 'd3-array'
import { copyArrays } from '../../run/transferables.ts'
import type { Detail, Run, Series, SeriesSet } from '../../run/types.ts'
import type { Scenario } from '../../scenario/types.ts'
import { NS_PER_SECOND, secondsToNs } from '../core/time.ts'
import { type Host, Simulation } from '../simulation/simulation.ts'
import { Checkpoints } from './checkpoints.ts'
import { Recorder, ROWS_PER_EVENT } from './recorder.ts'
import { ThinnedSeries } from './thinned-series.ts'

const STATE_GAUGES = ['limit', 'rateState', 'zone']

/** Builds a value of a set's shape, with something else in the place of each series. */
function mapSeries(part: object, change: (series: Series, name: string) => Series, name = ''): object {
  if ('seconds' in part) return change(part as Series, name)
  if (Array.isArray(part)) return part.map((each) => mapSeries(each, change))
  return Object.fromEntries(Object.entries(part).map(([key, each]) => [key, mapSeries(each, change, key)]))
}

/** Every series of a long run, thinned, from its start to now. */
class Overview {
  /** In the order in which `mapSeries` meets them. */
  private readonly thinned: ThinnedSeries[] = []
  private shape: object = {}

  constructor(private readonly bucketSeconds: number) {}

  add(stretch: SeriesSet): void {
    let index = 0
    this.shape = mapSeries(stretch, (series, name) => {
      this.thinned[index] ??= new ThinnedSeries(this.bucketSeconds, !STATE_GAUGES.includes(name))
      this.thinned[index++].add(series)
      return series
    })
  }

  copy(): SeriesSet {
    let index = 0
    return mapSeries(this.shape, () => this.thinned[index++].copy()) as SeriesSet
  }
}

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
/** A bucket takes some 400 bytes for each path, so a run with many paths has fewer. */
const OVERVIEW_BUCKETS = { most: 1500, least: 100, ofAllPaths: 24_000 }
/** Until it is long, each snapshot copies all rows so far. Beyond this many, the next waits for them to multiply. */
const CHEAP_SNAPSHOT_ROWS = 50_000
const SNAPSHOT_GROWTH = 3
const LEAST_SHARE_OF_ROWS = 1 / 4

function overviewBuckets({ flows }: Simulation): number {
  const { most, least, ofAllPaths } = OVERVIEW_BUCKETS
  return Math.max(least, Math.min(most, ofAllPaths / sum(flows, (flow) => flow.gaugedPaths)))
}

/** What a further worker takes before it records anything, as a share of what a recording may. */
const WORKER_SHARE = 0.15

/** For each of up to six recordings side by side, so that together they take the memory of one. */
export function sizesAmong(sharers: number): RecordingSizes {
  const { sliceEvents, shortRunRows, stretchRows, checkpointBytes } = SIZES
  const share = (1 - WORKER_SHARE * (sharers - 1)) / sharers
  return {
    sliceEvents,
    shortRunRows: Math.ceil(share * shortRunRows),
    stretchRows: Math.ceil(share * stretchRows),
    checkpointBytes: share * checkpointBytes,
  }
}

/** Records a run a slice at a time, in bounded memory however long it is. */
export class RunRecording {
  finished = false
  /** Let go with the last snapshot, so that a replay can have its memory. */
  private underWay: { simulation: Simulation; recorder: Recorder } | undefined
  private reachedNs = 0
  private readonly checkpoints: Checkpoints
  /** Only of a long run. */
  private overview: Overview | undefined
  private firstStretch: Detail | undefined
  private copiedRows = 0

  constructor(
    private readonly scenario: Scenario,
    private readonly host: Host,
    private readonly sizes = SIZES,
  ) {
    const simulation = new Simulation(scenario, host)
    this.checkpoints = new Checkpoints(scenario, host, sizes.checkpointBytes)
    this.underWay = { simulation, recorder: new Recorder(simulation, sizes.shortRunRows) }
  }

  private get live(): NonNullable<RunRecording['underWay']> {
    if (!this.underWay) throw new Error('The last snapshot has been taken')
    return this.underWay
  }

  /** A state that would fill the checkpoints' budget leaves room for only a part of the rows. */
  private get mostRows(): number {
    const { shortRunRows, checkpointBytes } = this.sizes
    return (
      shortRunRows * Math.max(LEAST_SHARE_OF_ROWS, 1 - this.live.simulation.footprint.bytes / checkpointBytes)
    )
  }

  /** False while a snapshot would copy much and add little. */
  get isWorthASnapshot(): boolean {
    const { rows } = this.live.recorder
    return rows < CHEAP_SNAPSHOT_ROWS || rows >= SNAPSHOT_GROWTH * this.copiedRows
  }

  advance(): void {
    const { simulation, recorder } = this.live
    this.finished = simulation.advance(simulation.endNs, this.sizes.sliceEvents)
    this.reachedNs = simulation.nowNs
    if (this.overview) {
      this.overview.add(recorder.gauges.view())
      recorder.gauges.clear(false)
    } else if (!this.finished && recorder.rows > this.mostRows) {
      this.firstStretch = recorder.viewDetail()
      this.overview = new Overview(simulation.scenario.durationSeconds / overviewBuckets(simulation))
      this.overview.add(this.firstStretch.series)
      recorder.endDetail()
    }
    this.checkpoints.afterSlice(simulation, this.overview !== undefined)
  }

  /** The arrays may be transferred. The first snapshot of a finished run takes the recorder's own, so take only one. */
  snapshot(): RunUpdate {
    const { overview } = this
    const { simulation, recorder } = this.live
    if (this.finished) this.underWay = undefined
    const own = <Arrays>(view: Arrays): Arrays => (this.finished ? view : copyArrays(view))
    const detail = overview ? this.firstStretch : own(recorder.viewDetail())
    this.firstStretch = undefined
    this.copiedRows = recorder.rows
    return {
      settings: simulation.flows.map((flow) => flow.settings),
      summary: simulation.summarise(),
      simulatedSeconds: this.secondsOf(simulation.nowNs),
      overview: overview ? overview.copy() : (detail as Detail).series,
      ...(this.host.schedulerOutput && { schedulerOutput: this.host.schedulerOutput() }),
      ...(detail && { detail: this.withExactEnd(detail) }),
    }
  }

  /** Simulates the stretch around a moment again, yielding after each slice. */
  *detailAround(seconds: number): Generator<void, Detail> {
    const { sliceEvents, stretchRows } = this.sizes
    const targetNs = Math.min(secondsToNs(seconds), this.reachedNs)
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

  /** Simulates one moment again without recording it, for a host that listens. */
  replay(seconds: number): void {
    const timeNs = secondsToNs(seconds)
    this.checkpoints.restore(timeNs - 1).advance(timeNs)
  }

  /** The end is the scenario's own figure, which rounding to nanoseconds may have missed by a hair. */
  private secondsOf(timeNs: number): number {
    const { durationSeconds } = this.scenario
    return timeNs >= secondsToNs(durationSeconds) ? durationSeconds : timeNs / NS_PER_SECOND
  }

  private withExactEnd(detail: Detail): Detail {
    return { ...detail, toSeconds: this.secondsOf(secondsToNs(detail.toSeconds)) }
  }
}
