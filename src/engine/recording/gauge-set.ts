import type { ArrivalWriter, FlowGaugeWriters, GaugeWriters } from '../network/world.ts'
import { ArrivalColumns } from './columns.ts'
import { Gauge } from './gauge.ts'
import { GrowingTable } from './growing-table.ts'
import type { RecordingClock } from './recording-clock.ts'
import { IDLE_GAUGES } from '../../run/types.ts'
import type { ArrivalGauge, FlowGauge, FlowSeries, PathGauge, Series, SeriesSet } from '../../run/types.ts'

class ArrivalSamples implements ArrivalWriter {
  private table: GrowingTable<ArrivalColumns>
  private sampledAt = NaN

  constructor(private readonly clock: RecordingClock) {
    this.table = new GrowingTable(ArrivalColumns, clock)
  }

  get columns(): ArrivalColumns {
    return this.table.columns
  }

  /** Of several samples at one time, the last counts. */
  rowNow(): number {
    const { table } = this
    const { seconds } = this.clock
    const row = seconds === this.sampledAt ? table.length - 1 : table.addRow()
    table.columns.seconds[row] = this.sampledAt = seconds
    return row
  }

  /** Shares the table's memory. */
  view(): Record<ArrivalGauge, Series> {
    const { length, seconds, ...columns } = this.table.view()
    const series = Object.entries(columns).map(([name, values]) => [name, { seconds, values }])
    return Object.fromEntries(series)
  }

  /** As `Gauge.clear`. */
  clear(given: boolean): void {
    this.sampledAt = NaN
    if (given) this.table = new GrowingTable(ArrivalColumns, this.clock)
    else this.table.truncate(0)
  }
}

class SparseGauges implements Record<Exclude<FlowGauge, ArrivalGauge>, Gauge> {
  constructor(
    clock: RecordingClock,
    readonly nextTsn = new Gauge(clock),
    readonly peerWindowBytes = new Gauge(clock),
    readonly sendBufferBytes = new Gauge(clock),
    readonly unreadBytes = new Gauge(clock),
    readonly partialBytes = new Gauge(clock),
    readonly messageDelayMs = new Gauge(clock),
    readonly retransmissions = new Gauge(clock),
    readonly needlessRetransmissions = new Gauge(clock),
    readonly zone = new Gauge(clock),
    readonly interPathThreshold = new Gauge(clock),
    readonly pivot0 = new Gauge(clock),
    readonly pivot1 = new Gauge(clock),
    readonly pivot2 = new Gauge(clock),
    readonly heardFreeShare = new Gauge(clock),
  ) {}
}

class PathGauges implements Record<PathGauge, Gauge> {
  constructor(
    clock: RecordingClock,
    readonly cwndBytes = new Gauge(clock),
    readonly ssthreshBytes = new Gauge(clock),
    readonly flightBytes = new Gauge(clock),
    readonly srttMs = new Gauge(clock),
    readonly rtoMs = new Gauge(clock),
    readonly limit = new Gauge(clock),
    readonly state = new Gauge(clock),
    readonly arrivedBytes = new Gauge(clock),
    readonly windowLimitBytes = new Gauge(clock),
    readonly advertisedRateMbps = new Gauge(clock),
    readonly rateState = new Gauge(clock),
    readonly windowIdleSeconds = new Gauge(clock),
    readonly cwndIdleSeconds = new Gauge(clock),
    readonly otherIdleSeconds = new Gauge(clock),
    readonly noCapacitySeconds = new Gauge(clock),
  ) {}
}

function viewAll<Name extends string>(gauges: Record<Name, Gauge>): Record<Name, Series> {
  const views = Object.entries<Gauge>(gauges).map(([name, gauge]) => [name, gauge.view()])
  return Object.fromEntries(views)
}

/** The gauges of one flow. */
class FlowGauges implements FlowGaugeWriters {
  readonly flow: SparseGauges
  readonly paths: PathGauges[]
  readonly idle: Gauge[][]
  readonly arrivals: ArrivalSamples

  constructor(paths: number, clock: RecordingClock) {
    this.arrivals = new ArrivalSamples(clock)
    this.flow = new SparseGauges(clock)
    this.paths = Array.from({ length: paths }, () => new PathGauges(clock))
    this.idle = this.paths.map((gauges) => IDLE_GAUGES.map((name) => gauges[name]))
  }

  /** As `Gauge.clear`. */
  clear(given: boolean): void {
    const named = [this.flow, ...this.paths].flatMap((gauges) => Object.values(gauges))
    for (const gauge of [...named, this.arrivals]) gauge.clear(given)
  }

  /** Shares the gauges' memory. */
  view(): FlowSeries {
    return { ...viewAll(this.flow), ...this.arrivals.view(), paths: this.paths.map(viewAll) }
  }
}

/** All the gauges of a run. */
export class GaugeSet implements GaugeWriters {
  readonly queues: Gauge[]
  readonly averageQueues: Gauge[]
  readonly flows: FlowGauges[]

  constructor(channels: number, pathsByFlow: number[], clock: RecordingClock) {
    this.queues = Array.from({ length: channels }, () => new Gauge(clock))
    this.averageQueues = this.queues.map(() => new Gauge(clock))
    this.flows = pathsByFlow.map((paths) => new FlowGauges(paths, clock))
  }

  /** As `Gauge.clear`. */
  clear(given: boolean): void {
    for (const part of [...this.queues, ...this.averageQueues, ...this.flows]) part.clear(given)
  }

  /** Shares the gauges' memory. */
  view(): SeriesSet {
    return {
      queuePackets: this.queues.map((gauge) => gauge.view()),
      averageQueuePackets: this.averageQueues.map((gauge) => gauge.view()),
      flows: this.flows.map((flow) => flow.view()),
    }
  }
}
