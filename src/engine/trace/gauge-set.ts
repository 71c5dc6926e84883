import type { Scenario } from '../../scenario/types.ts'
import { NS_PER_MS, NS_PER_SECOND } from '../core/time.ts'
import type { Receiver } from '../sctp/receiver.ts'
import type { Sender } from '../sctp/sender.ts'
import { Gauge } from './gauge.ts'
import { FLOW_GAUGES, type FlowGauge, PATH_GAUGES, type PathGauge, type SeriesSet } from './types.ts'

const STATE_GAUGES = ['limit', 'rateState', 'zone']

function byName<Name extends string, Value>(
  names: readonly Name[],
  make: (name: Name) => Value,
): Record<Name, Value> {
  return Object.fromEntries(names.map((name) => [name, make(name)])) as Record<Name, Value>
}

/** All the gauges of a run, and how each is read off the engine. */
export class GaugeSet {
  readonly queues: Gauge[]
  private readonly flows: Record<FlowGauge, Gauge>[]
  private readonly paths: Record<PathGauge, Gauge>[][]

  constructor({ flows, links }: Scenario) {
    const create = (name: string): Gauge => new Gauge(!STATE_GAUGES.includes(name))
    this.queues = Array.from({ length: 2 * links.length }, () => new Gauge())
    this.flows = flows.map(() => byName(FLOW_GAUGES, create))
    this.paths = flows.map((flow) =>
      flow.kind === 'sctp' ? flow.paths.map(() => byName(PATH_GAUGES, create)) : [],
    )
  }

  sampleSender(seconds: number, { state, parts, stallClock }: Sender): void {
    const flow = this.flows[state.flowIndex]
    const paths = this.paths[state.flowIndex]
    let retransmissions = 0
    for (const path of state.paths) {
      const gauges = paths[path.index]
      gauges.cwndBytes.set(seconds, path.cwndBytes)
      gauges.ssthreshBytes.set(seconds, path.ssthreshBytes)
      gauges.flightBytes.set(seconds, path.flightBytes)
      if (path.rto.samples > 0) gauges.srttMs.set(seconds, path.rto.srttNs / NS_PER_MS)
      gauges.rtoMs.set(seconds, path.rto.rtoNs / NS_PER_MS)
      gauges.limit.set(seconds, path.limit)
      gauges.state.set(seconds, path.state)
      if (path.windowLimitBytes > 0) gauges.windowLimitBytes.set(seconds, path.windowLimitBytes)
      retransmissions += path.counts.retransmissions
    }
    flow.nextTsn.set(seconds, state.outstanding.nextTsn)
    flow.peerWindowBytes.set(seconds, state.peerWindowBytes)
    flow.sendBufferBytes.set(seconds, state.outstanding.bufferedBytes)
    flow.retransmissions.set(seconds, retransmissions)
    flow.blockedSeconds.set(seconds, stallClock.totalNs / NS_PER_SECOND)
    const { zones } = parts.lossDetection
    if (!zones) return
    flow.zone.set(seconds, zones.index)
    flow.interPathThreshold.set(seconds, zones.threshold)
    if (zones.pivots.length > 0) flow.pivot0.set(seconds, zones.pivots[0])
    if (zones.pivots.length > 1) flow.pivot1.set(seconds, zones.pivots[1])
    if (zones.pivots.length > 2) flow.pivot2.set(seconds, zones.pivots[2])
  }

  sampleReceiver(seconds: number, receiver: Receiver): void {
    const { terms, tsns, reader, arrivals, control } = receiver
    const flow = this.flows[terms.flowIndex]
    flow.cumulativeTsn.set(seconds, tsns.cumulativeTsn)
    flow.highestTsn.set(seconds, tsns.highestTsn)
    flow.heldBytes.set(seconds, receiver.buffer.heldBytes)
    flow.unreadBytes.set(seconds, reader.unreadBytes)
    flow.advertisedWindowBytes.set(seconds, receiver.advertisedWindowBytes)
    flow.deliveredBytes.set(seconds, reader.deliveredBytes)
    flow.sacksSent.set(seconds, receiver.sacksSent)
    flow.needlessRetransmissions.set(seconds, arrivals.duplicates)
    flow.outOfOrderOffset.set(seconds, arrivals.lastOffset)
    if (arrivals.packets > 0) flow.packetDelayMs.set(seconds, arrivals.lastDelayNs / NS_PER_MS)
    if (reader.deliveredChunks > 0) flow.deliveryDelayMs.set(seconds, reader.lastDelayNs / NS_PER_MS)
    const paths = this.paths[terms.flowIndex]
    for (let index = 0; index < paths.length; index++) {
      paths[index].arrivedBytes.set(seconds, arrivals.payloadBytesByPath[index])
      if (!control) continue
      paths[index].advertisedRateMbps.set(seconds, control.paths[index].rateMbps)
      paths[index].rateState.set(seconds, control.paths[index].state)
    }
  }

  thin(bucketSeconds: number): void {
    const named = [...this.flows, ...this.paths.flat()].flatMap((gauges) => Object.values(gauges))
    for (const gauge of [...this.queues, ...named]) gauge.thin(bucketSeconds)
  }

  copy(): SeriesSet {
    return {
      queuePackets: this.queues.map((gauge) => gauge.copy()),
      flows: this.flows.map((flow, index) => ({
        ...byName(FLOW_GAUGES, (name) => flow[name].copy()),
        paths: this.paths[index].map((path) => byName(PATH_GAUGES, (name) => path[name].copy())),
      })),
    }
  }
}
