import { FULL_PAYLOAD_BYTES, MTU_BYTES } from '../../run/sizes.ts'
import { pathFigures } from '../../scenario/path-figures.ts'
import type { Scenario, SctpFlow } from '../../scenario/types.ts'

/** A DATA packet, and at most one SACK. */
const PACKETS_PER_CHUNK = 2

/** An upper estimate of the links that its packets cross in a run. */
export function sctpHops(scenario: Scenario, flow: SctpFlow): number {
  const seconds = Math.max(0, scenario.durationSeconds - flow.startSeconds)
  const { rtoMinSeconds = 1, heartbeatIntervalSeconds = 30 } = flow.options
  const heartbeats = seconds / (rtoMinSeconds + heartbeatIntervalSeconds)
  return flow.paths.reduce((total, linkIds, index) => {
    const { bandwidthMbps, delayMs } = pathFigures(scenario, flow, index)
    const byBandwidth = (bandwidthMbps * 1e6 * seconds) / (8 * MTU_BYTES)
    const byWindow =
      ((flow.receiveBufferBytes / FULL_PAYLOAD_BYTES) * seconds * 1000) / (delayMs || Number.MIN_VALUE)
    const chunks = Math.min(
      byBandwidth,
      byWindow,
      (2 * (flow.transferBytes ?? Infinity)) / FULL_PAYLOAD_BYTES,
    )
    return total + (chunks + heartbeats) * PACKETS_PER_CHUNK * linkIds.length
  }, 0)
}
