import type { Scenario } from '../../scenario/types.ts'
import { NS_PER_MS, NS_PER_SECOND } from '../core/time.ts'
import type { Receiver } from '../sctp/receiver.ts'
import type { Sender } from '../sctp/sender.ts'
import { type ArrivalGauge, ArrivalSamples, isArrivalGauge } from './arrival-samples.ts'
import { Gauge } from './gauge.ts'
import type { RecordingClock } from './recording-clock.ts'
import { FLOW_GAUGES, type FlowGauge, PATH_GAUGES, type PathGauge, type SeriesSet } from './types.ts'

type SparseGauge = Exclude<FlowGauge, ArrivalGauge>
const SPARSE_GAUGES = FLOW_GAUGES.filter((name): name is SparseGauge => !isArrivalGauge(name))

function byName<Name extends string, Value>(
  names: readonly Name[],
  make: (name: Name) => Value,
): Record<Name, Value> {
  return Object.fromEntries(names.map((name) => [name, make(name)])) as Record<Name, Value>
}

/** All the gauges of a run, and how each is read off the engine. */
export class GaugeSet {
  readonly queues: Gauge[]
  private readonly flows: Record<SparseGauge, Gauge>[]
  private readonly arrivals: ArrivalSamples[]
  private readonly paths: Record<PathGauge, Gauge>[][]

  constructor({ flows, links }: Scenario, clock: RecordingClock) {
    const create = (): Gauge => new Gauge(clock)
    this.queues = Array.from({ length: 2 * links.length }, create)
    this.flows = flows.map(() => byName(SPARSE_GAUGES, create))
    this.arrivals = flows.map(() => new ArrivalSamples(clock))
    this.paths = flows.map((flow) =>
      flow.kind === 'sctp' ? flow.paths.map(() => byName(PATH_GAUGES, create)) : [],
    )
  }

  sampleSender({ state, parts, stallClock }: Sender): void {
    const flow = this.flows[state.flowIndex]
    const paths = this.paths[state.flowIndex]
    let retransmissions = 0
    for (let index = 0; index < paths.length; index++) {
      const path = state.paths[index]
      const gauges = paths[index]
      gauges.cwndBytes.set(path.cwndBytes)
      gauges.ssthreshBytes.set(path.ssthreshBytes)
      gauges.flightBytes.set(path.flightBytes)
      if (path.rto.samples > 0) gauges.srttMs.set(path.rto.srttNs / NS_PER_MS)
      gauges.rtoMs.set(path.rto.rtoNs / NS_PER_MS)
      gauges.limit.set(path.limit)
      gauges.state.set(path.state)
      if (path.windowLimitBytes > 0) gauges.windowLimitBytes.set(path.windowLimitBytes)
      retransmissions += path.counts.retransmissions
    }
    flow.nextTsn.set(state.outstanding.nextTsn)
    flow.peerWindowBytes.set(state.peerWindowBytes)
    if (state.sendBufferBytes < Infinity) flow.sendBufferBytes.set(state.outstanding.bufferedBytes)
    flow.retransmissions.set(retransmissions)
    flow.blockedSeconds.set(stallClock.totalNs / NS_PER_SECOND)
    const { zones } = parts.lossDetection
    if (!zones) return
    flow.zone.set(zones.index)
    flow.interPathThreshold.set(zones.threshold)
    if (zones.pivots.length > 0) flow.pivot0.set(zones.pivots[0])
    if (zones.pivots.length > 1) flow.pivot1.set(zones.pivots[1])
    if (zones.pivots.length > 2) flow.pivot2.set(zones.pivots[2])
  }

  sampleReceiver(receiver: Receiver): void {
    const { terms, reader, arrivals, control } = receiver
    this.arrivals[terms.flowIndex].sample(receiver)
    const flow = this.flows[terms.flowIndex]
    flow.unreadBytes.set(reader.unreadBytes)
    flow.needlessRetransmissions.set(arrivals.duplicates)
    const paths = this.paths[terms.flowIndex]
    for (let index = 0; index < paths.length; index++) {
      paths[index].arrivedBytes.set(arrivals.payloadBytesByPath[index])
      if (!control) continue
      paths[index].advertisedRateMbps.set(control.paths[index].rateMbps)
      paths[index].rateState.set(control.paths[index].state)
    }
  }

  /** As `Gauge.clear`. */
  clear(given: boolean): void {
    const named = [...this.flows, ...this.paths.flat()].flatMap((gauges) => Object.values(gauges))
    for (const gauge of [...this.queues, ...named, ...this.arrivals]) gauge.clear(given)
  }

  /** Shares the gauges' memory. */
  view(): SeriesSet {
    return {
      queuePackets: this.queues.map((gauge) => gauge.view()),
      flows: this.flows.map((flow, index) => ({
        ...byName(SPARSE_GAUGES, (name) => flow[name].view()),
        ...this.arrivals[index].view(),
        paths: this.paths[index].map((path) => byName(PATH_GAUGES, (name) => path[name].view())),
      })),
    }
  }
}
