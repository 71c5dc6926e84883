import { FULL_PAYLOAD_BYTES } from '../../../run/sizes.ts'
import type { SctpFlowSummary } from '../../../run/summary.ts'
import type { SctpFlow } from '../../../scenario/types.ts'
import { LEAST_NAMED } from '../../kit/charts/CapacityBar.tsx'
import { counted, formatMbps } from '../../kit/format.ts'

/** A flow keeps up if it delivers this much of what is written; the rest may be the handshake, or under way. */
const KEEPING_UP = 0.9

/** Null unless the messages are timed. */
export function writtenMbps({
  messageBytes = FULL_PAYLOAD_BYTES,
  messageIntervalMs,
}: SctpFlow): number | null {
  return messageIntervalMs === undefined ? null : (8 * messageBytes) / (1000 * messageIntervalMs)
}

/** Whether timed messages get through. Null if that is unclear, or if blocking must be owned up to. */
export function describePace(flow: SctpFlow, result: SctpFlowSummary): string | null {
  const mbps = writtenMbps(flow)
  if (mbps === null || !result.messages || result.capacityShares.receiveWindow >= LEAST_NAMED) return null
  const { count, undelivered } = result.messages
  if (result.goodputMbps >= KEEPING_UP * mbps)
    return `The application writes only ${formatMbps(mbps)}, and the paths keep up.`
  return count < KEEPING_UP * (count + undelivered)
    ? `The application writes ${formatMbps(mbps)}, and by the end ${counted(undelivered, 'message')} had not arrived.`
    : null
}
