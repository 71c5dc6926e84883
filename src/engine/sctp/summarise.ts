import { sum } from 'd3-array'
import type { SctpFlowSummary } from '../../run/summary.ts'
import { capacitySteps, meanCapacityMbps } from '../../scenario/capacity.ts'
import type { Scenario } from '../../scenario/types.ts'
import { NS_PER_MS, NS_PER_SECOND, secondsToNs, toMbps } from '../core/time.ts'
import type { Receiver } from './receiver.ts'
import type { Sender } from './sender.ts'

function ratio(part: number, whole: number): number {
  return whole > 0 ? part / whole : 0
}

function toSeconds(timeNs: number | null): number | null {
  return timeNs === null ? null : timeNs / NS_PER_SECOND
}

export function summariseAssociation(
  sender: Sender,
  receiver: Receiver,
  scenario: Scenario,
): SctpFlowSummary {
  const { flow } = sender.state
  const { reader, arrivals } = receiver
  const endNs = reader.completedNs ?? sender.state.nowNs
  const lifetimeNs = endNs - secondsToNs(flow.startSeconds)
  const capacityOf = (paths: string[][]): number =>
    meanCapacityMbps(capacitySteps(scenario, { ...flow, paths }), flow.startSeconds, endNs / NS_PER_SECOND)
  const shares = sender.ledger.shares(arrivals.receipts)
  const arrivedBytes = arrivals.payloadBytesAtCompletion ?? arrivals.payloadBytesByPath
  const paths = sender.state.paths.map(({ counts, index, rto }) => ({
    ...counts,
    throughputMbps: toMbps(arrivedBytes[index], lifetimeNs),
    capacityMbps: capacityOf([flow.paths[index]]),
    capacityShares: shares.paths[index],
    meanRttMs: rto.samples > 0 ? rto.sampleTotalNs / rto.samples / NS_PER_MS : null,
    rtoMs: rto.rtoNs / NS_PER_MS,
  }))
  const goodputMbps = toMbps(reader.deliveredBytes, lifetimeNs)
  const capacityMbps = capacityOf(flow.paths)
  return {
    id: flow.id,
    kind: 'sctp',
    deliveredBytes: reader.deliveredBytes,
    goodputMbps,
    throughputMbps: sum(paths, (path) => path.throughputMbps),
    capacityMbps,
    capacityShares: shares.flow,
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
    ...(reader.delays && { messages: reader.delays.summarise() }),
    paths,
  }
}
