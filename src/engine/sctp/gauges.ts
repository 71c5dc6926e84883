import { NS_PER_MS } from '../core/time.ts'
import type { FlowGaugeWriters } from '../network/world.ts'
import type { ArrivalCounts } from './arrival-counts.ts'
import type { Reader } from './reader.ts'
import type { ReceiveBuffer } from './receive-buffer.ts'
import type { ReceivedTsns } from './received-tsns.ts'
import type { LossDetection, ReceiverControl, SenderParts } from './roles.ts'
import type { SenderState } from './sender-state.ts'

// How each gauge of an association is read off its two ends.

export function sampleSender(
  { flow, paths }: FlowGaugeWriters,
  state: SenderState,
  parts: SenderParts,
): void {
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
  if (parts.lossDetection.zones !== undefined) sampleZones(flow, parts.lossDetection.zones)
}

function sampleZones(
  flow: FlowGaugeWriters['flow'],
  { index, threshold, pivots, freeShare }: NonNullable<LossDetection['zones']>,
): void {
  flow.zone.set(index)
  flow.heardFreeShare.set(freeShare)
  flow.interPathThreshold.set(threshold)
  if (pivots.length > 0) flow.pivot0.set(pivots[0])
  if (pivots.length > 1) flow.pivot1.set(pivots[1])
  if (pivots.length > 2) flow.pivot2.set(pivots[2])
}

export interface GaugedReceiver {
  readonly tsns: ReceivedTsns
  readonly reader: Reader
  readonly buffer: ReceiveBuffer
  readonly arrivals: ArrivalCounts
  readonly control: ReceiverControl | null
  readonly advertisedWindowBytes: number
  readonly sacksSent: number
}

export function sampleReceiver(gauges: FlowGaugeWriters, receiver: GaugedReceiver): void {
  const { tsns, reader, buffer, arrivals, control } = receiver
  const { flow, paths } = gauges
  const row = gauges.arrivals.rowNow()
  const { columns } = gauges.arrivals
  columns.cumulativeTsn[row] = tsns.cumulativeTsn
  columns.highestTsn[row] = tsns.highestTsn
  columns.heldBytes[row] = buffer.heldBytes - buffer.partialBytes
  columns.advertisedWindowBytes[row] = receiver.advertisedWindowBytes
  columns.deliveredBytes[row] = reader.deliveredBytes
  columns.sacksSent[row] = receiver.sacksSent
  columns.outOfOrderOffset[row] = arrivals.lastOffset
  columns.packetDelayMs[row] = arrivals.lastDelayNs / NS_PER_MS
  columns.deliveryDelayMs[row] = reader.lastDelayNs / NS_PER_MS
  flow.unreadBytes.set(reader.unreadBytes)
  flow.partialBytes.set(buffer.partialBytes)
  flow.needlessRetransmissions.set(arrivals.duplicates)
  for (let index = 0; index < paths.length; index++) {
    paths[index].arrivedBytes.set(arrivals.payloadBytesByPath[index])
    if (control === null) continue
    paths[index].advertisedRateMbps.set(control.paths[index].rateMbps)
    paths[index].rateState.set(control.paths[index].state)
  }
}
