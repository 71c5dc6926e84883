import type { Simulation } from '../simulation/simulation.ts'
import { DetailTables } from './detail-tables.ts'
import { GaugeSet } from './gauge-set.ts'
import { RecordingClock } from './recording-clock.ts'
import type { Detail } from '../../run/types.ts'

/** Roughly, and only for sizing a stretch of detail. */
export const ROWS_PER_EVENT = 3

/** Gives a simulation tables and gauges to write to from now on, and changes nothing else in it. */
export class Recorder {
  readonly gauges: GaugeSet
  private readonly clock: RecordingClock
  private tables: DetailTables | null

  /** `maxRows` is where the caller means to end the detail. */
  constructor(
    private readonly simulation: Simulation,
    maxRows: number,
    { withReceiveRows = false } = {},
  ) {
    const { scenario, world, flows, network } = simulation
    this.clock = new RecordingClock(world.queue, scenario.durationSeconds, maxRows, this)
    this.gauges = world.gauges = new GaugeSet(
      network.channels.length,
      flows.map((flow) => flow.gaugedPaths),
      this.clock,
    )
    this.tables = world.rows = new DetailTables(this.clock, withReceiveRows)
    for (const { index, waitingPackets } of network.channels) this.gauges.queues[index].set(waitingPackets)
    for (const flow of flows) flow.sampleGauges?.()
  }

  /** In the detail; infinite once that has ended. */
  get rows(): number {
    return this.tables?.length ?? Infinity
  }

  /** For a detail that starts in mid-run and must stand alone. */
  describeBuffers(): void {
    for (const flow of this.simulation.flows) flow.describe?.()
  }

  /**
   * Everything so far, in the recorder's own memory: copy it if recording goes on. A slice that another will
   * follow leaves the packets under way to that one.
   */
  viewDetail(withPacketsUnderWay = true): Detail {
    const { flows, network, nowNs, endNs } = this.simulation
    if (!this.tables) throw new Error('The detail has ended')
    // A link may still be idle. Not before the end, or the series would depend on when they were viewed.
    if (nowNs === endNs) for (const flow of flows) flow.sampleClocks?.()
    return {
      fromSeconds: this.clock.fromSeconds,
      toSeconds: this.clock.seconds,
      series: this.gauges.view(),
      ...this.tables.view(withPacketsUnderWay ? network.channels : []),
    }
  }

  /** Leaves the memory of the detail so far to whoever views it, and goes on with the gauges alone. */
  endDetail(): void {
    this.tables = this.simulation.world.rows = null
    this.gauges.clear(true)
  }
}

const SLICE_EVENTS = 50_000

/** A whole run as consecutive slices, which together hold every row once. */
export function* sliceDetail(simulation: Simulation): Generator<Detail, void> {
  for (let finished = false; !finished;) {
    const recorder = new Recorder(simulation, SLICE_EVENTS * ROWS_PER_EVENT, { withReceiveRows: true })
    finished = simulation.advance(simulation.endNs, SLICE_EVENTS)
    yield recorder.viewDetail(finished)
  }
}
