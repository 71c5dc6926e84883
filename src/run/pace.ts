import { sum } from 'd3-array'
import type { SctpFlow } from '../scenario/types.ts'
import { MessageLayout } from './message-layout.ts'
import { FULL_PAYLOAD_BYTES, PACKET_HEADER_BYTES } from './sizes.ts'
import type { SctpFlowSummary } from './summary.ts'

/** Null unless the messages are timed. */
export function writtenMbps({
  messageBytes = FULL_PAYLOAD_BYTES,
  messageIntervalMs,
}: SctpFlow): number | null {
  return messageIntervalMs === undefined ? null : (8 * messageBytes) / (1000 * messageIntervalMs)
}

/** The most payload that the paths which were given data could carry, if the application writes more. Else null. */
export function outrunMbps(flow: SctpFlow, { paths, capacityMbps }: SctpFlowSummary): number | null {
  const working = paths.filter(({ dataPacketsSent }) => dataPacketsSent > 0)
  const { messageBytes, fragments, meanChunkBytes } = new MessageLayout(flow)
  const wireMbps = Math.min(
    capacityMbps,
    sum(working, (path) => path.capacityMbps),
  )
  const mbps = (wireMbps * messageBytes) / (fragments * (PACKET_HEADER_BYTES + meanChunkBytes))
  return working.length > 0 && mbps < (writtenMbps(flow) ?? 0) ? mbps : null
}
