import { sum } from 'd3-array'
import { capacitySteps, meanCapacityMbps } from '../../scenario/capacity.ts'
import { NS_PER_MS, NS_PER_SECOND, secondsToNs, toMbps } from '../core/time.ts'
import { Association } from '../sctp/association.ts'
import type { Simulation } from '../simulation.ts'
import type { SctpFlowSummary, Summary } from '../../run/summary.ts'

function ratio(part: number, whole: number): number {
  return whole > 0 ? part / whole : 0
}

function toSeconds(timeNs: number | null): number | null {
  return timeNs === null ? null : timeNs / NS_PER_SECOND
}

function summariseAssociation({ sender, receiver }: Association, simulation: Simulation): SctpFlowSummary {
  const { flow } = sender.state
  const { reader, arrivals } = receiver
  const endNs = reader.completedNs ?? simulation.nowNs
  const lifetimeNs = endNs - secondsToNs(flow.startSeconds)
  const paths = sender.state.paths.map(({ counts, index, rto }) => ({
    ...counts,
    throughputMbps: toMbps(arrivals.payloadBytesByPath[index], lifetimeNs),
    meanRttMs: rto.samples > 0 ? rto.sampleTotalNs / rto.samples / NS_PER_MS : null,
    rtoMs: rto.rtoNs / NS_PER_MS,
  }))
  const goodputMbps = toMbps(reader.deliveredBytes, lifetimeNs)
  const steps = capacitySteps(simulation.scenario, flow)
  const capacityMbps = meanCapacityMbps(steps, flow.startSeconds, endNs / NS_PER_SECOND)
  return {
    id: flow.id,
    kind: 'sctp',
    deliveredBytes: reader.deliveredBytes,
    goodputMbps,
    throughputMbps: sum(paths, (path) => path.throughputMbps),
    capacityMbps,
    utilisation: ratio(goodputMbps, capacityMbps),
    completionSeconds: toSeconds(reader.completedNs),
    abortedSeconds: toSeconds(sender.lifecycle.abortedNs),
    retransmissions: sum(paths, (path) => path.retransmissions),
    needlessRetransmissions: arrivals.duplicates,
    duplicatesReceived: arrivals.duplicates,
    timeouts: sum(paths, (path) => path.timeouts),
    sacksSent: receiver.sacksSent,
    receiveWindowBlockedShare: Math.min(1, ratio(sender.stallClock.totalNs, lifetimeNs)),
    meanOutOfOrderOffset: ratio(arrivals.totalOffset, arrivals.packets),
    peakOutOfOrderOffset: arrivals.peakOffset,
    meanPacketDelayMs: ratio(arrivals.totalDelayNs, arrivals.packets) / NS_PER_MS,
    meanDeliveryDelayMs: ratio(reader.totalDelayNs, reader.deliveredChunks) / NS_PER_MS,
    paths,
  }
}

/** Jain's index: 1 when all shares are equal, and 1/n when one flow has everything. */
export function fairnessIndex(shares: number[]): number | null {
  const squares = sum(shares, (share) => share * share)
  return shares.length > 1 && squares > 0 ? (sum(shares) * sum(shares)) / (shares.length * squares) : null
}

/** The run so far. */
export function summarise(simulation: Simulation): Summary {
  const flows = simulation.flows.map((flow) =>
    flow instanceof Association ? summariseAssociation(flow, simulation) : flow.summarise(),
  )
  const { durationSeconds, seed } = simulation.scenario
  return {
    durationSeconds,
    seed,
    flows,
    links: simulation.network.summarise(),
    fairnessIndex: fairnessIndex(
      flows.filter((flow) => flow.kind === 'sctp').map((flow) => flow.goodputMbps),
    ),
  }
}
