import { outrunMbps, writtenMbps } from '../../../run/pace.ts'
import type { SctpFlowSummary } from '../../../run/summary.ts'
import type { SctpFlow } from '../../../scenario/types.ts'
import { counted, formatMbps, formatPercent } from '../../../text/numbers.ts'
import { LEAST_NAMED } from '../../kit/charts/CapacityBar.tsx'

/** A flow keeps up if it delivers this much of what is written; the rest may be the handshake, or under way. */
const KEEPING_UP = 0.9
/** With shorter waits, a low goodput may only mean a short run. */
const BACKLOG_MS = 1000

/** Whether timed messages get through. Null if that is unclear, or if blocking is what must be explained. */
export function describePace(flow: SctpFlow, result: SctpFlowSummary): string | null {
  const mbps = writtenMbps(flow)
  if (mbps === null || !result.messages) return null
  const writes = `The application writes ${formatMbps(mbps)}`
  const blocking = result.capacityShares.receiveWindow
  const mostMbps = outrunMbps(flow, result)
  if (mostMbps !== null) {
    const cost = blocking >= LEAST_NAMED ? ` Blocking costs ${formatPercent(blocking)} of the capacity.` : ''
    return `${writes}, but its working paths carry at most ${formatMbps(mostMbps)}.${cost}`
  }
  if (blocking >= LEAST_NAMED) return null
  const { count, undelivered, p95DelayMs } = result.messages
  if (result.goodputMbps >= KEEPING_UP * mbps)
    return `The application writes only ${formatMbps(mbps)}, and the paths keep up.`
  if (count < KEEPING_UP * (count + undelivered))
    return `${writes}, and by the end ${counted(undelivered, 'message')} had not arrived.`
  return (p95DelayMs ?? 0) >= BACKLOG_MS
    ? `${writes}, but its messages get through at only ${formatMbps(result.goodputMbps)}.`
    : null
}
