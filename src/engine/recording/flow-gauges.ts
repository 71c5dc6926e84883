import { NS_PER_MS, NS_PER_SECOND } from '../core/time.ts'
import type { LossDetection, ReceiverControl } from '../schemes/roles.ts'
import type { Receiver } from '../sctp/receiver.ts'
import type { Sender } from '../sctp/sender.ts'
import { type ArrivalGauge, ArrivalSamples } from './arrival-samples.ts'
import { Gauge } from './gauge.ts'
import type { RecordingClock } from './recording-clock.ts'
import type { FlowGauge, FlowSeries, PathGauge, Series } from '../../run/types.ts'

class SparseGauges implements Record<Exclude<FlowGauge, ArrivalGauge>, Gauge> {
  constructor(
    clock: RecordingClock,
    readonly nextTsn = new Gauge(clock),
    readonly peerWindowBytes = new Gauge(clock),
    readonly sendBufferBytes = new Gauge(clock),
    readonly unreadBytes = new Gauge(clock),
    readonly retransmissions = new Gauge(clock),
    readonly needlessRetransmissions = new Gauge(clock),
    readonly blockedSeconds = new Gauge(clock, NS_PER_SECOND),
    readonly zone = new Gauge(clock),
    readonly interPathThreshold = new Gauge(clock),
    readonly pivot0 = new Gauge(clock),
    readonly pivot1 = new Gauge(clock),
    readonly pivot2 = new Gauge(clock),
  ) {}
}

class PathGauges implements Record<PathGauge, Gauge> {
  constructor(
    clock: RecordingClock,
    readonly cwndBytes = new Gauge(clock),
    readonly ssthreshBytes = new Gauge(clock),
    readonly flightBytes = new Gauge(clock),
    readonly srttMs = new Gauge(clock, NS_PER_MS),
    readonly rtoMs = new Gauge(clock, NS_PER_MS),
    readonly limit = new Gauge(clock),
    readonly state = new Gauge(clock),
    readonly arrivedBytes = new Gauge(clock),
    readonly windowLimitBytes = new Gauge(clock),
    readonly advertisedRateMbps = new Gauge(clock),
    readonly rateState = new Gauge(clock),
  ) {}
}

function viewAll<Name extends string>(gauges: Record<Name, Gauge>): Record<Name, Series> {
  const views = Object.entries<Gauge>(gauges).map(([name, gauge]) => [name, gauge.view()])
  return Object.fromEntries(views)
}

/** The gauges of one flow, and how each is read off the engine. */
export class FlowGauges {
  private readonly flow: SparseGauges
  private readonly paths: PathGauges[]
  private readonly arrivals: ArrivalSamples

  constructor(paths: number, clock: RecordingClock) {
    this.arrivals = new ArrivalSamples(clock)
    this.flow = new SparseGauges(clock)
    this.paths = Array.from({ length: paths }, () => new PathGauges(clock))
  }

  sampleSender({ state, parts, stallClock }: Sender): void {
    const { flow, paths } = this
    let retransmissions = 0
    for (let index = 0; index < paths.length; index++) {
      const path = state.paths[index]
      const gauges = paths[index]
      gauges.cwndBytes.set(path.cwndBytes)
      gauges.ssthreshBytes.set(path.ssthreshBytes)
      gauges.flightBytes.set(path.flightBytes)
      if (path.rto.samples > 0) gauges.srttMs.set(path.rto.srttNs)
      gauges.rtoMs.set(path.rto.rtoNs)
      gauges.limit.set(path.limit)
      gauges.state.set(path.state)
      if (path.windowLimitBytes > 0) gauges.windowLimitBytes.set(path.windowLimitBytes)
      retransmissions += path.counts.retransmissions
    }
    flow.nextTsn.set(state.outstanding.nextTsn)
    flow.peerWindowBytes.set(state.peerWindowBytes)
    if (state.sendBufferBytes < Infinity) flow.sendBufferBytes.set(state.outstanding.bufferedBytes)
    flow.retransmissions.set(retransmissions)
    flow.blockedSeconds.set(stallClock.totalNs)
    if (parts.lossDetection.zones !== undefined) this.sampleZones(parts.lossDetection.zones)
  }

  sampleReceiver(receiver: Receiver): void {
    const { flow, paths } = this
    const { reader, arrivals, control } = receiver
    this.arrivals.sample(receiver)
    flow.unreadBytes.set(reader.unreadBytes)
    flow.needlessRetransmissions.set(arrivals.duplicates)
    for (let index = 0; index < paths.length; index++) {
      paths[index].arrivedBytes.set(arrivals.payloadBytesByPath[index])
    }
    if (control !== null) this.sampleRates(control)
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

  private sampleZones({ index, threshold, pivots }: NonNullable<LossDetection['zones']>): void {
    const { flow } = this
    flow.zone.set(index)
    flow.interPathThreshold.set(threshold)
    if (pivots.length > 0) flow.pivot0.set(pivots[0])
    if (pivots.length > 1) flow.pivot1.set(pivots[1])
    if (pivots.length > 2) flow.pivot2.set(pivots[2])
  }

  private sampleRates({ paths }: ReceiverControl): void {
    for (let index = 0; index < paths.length; index++) {
      this.paths[index].advertisedRateMbps.set(paths[index].rateMbps)
      this.paths[index].rateState.set(paths[index].state)
    }
  }
}
