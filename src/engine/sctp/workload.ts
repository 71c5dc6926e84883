import { MessageLayout } from '../../run/message-layout.ts'
import { PACKET_HEADER_BYTES } from '../../run/sizes.ts'
import { pathFigures } from '../../scenario/path-figures.ts'
import type { Scenario, SctpFlow } from '../../scenario/types.ts'

/** A DATA packet, and at most one SACK. */
const PACKETS_PER_CHUNK = 2
/** Of data that has an end, each chunk is taken to be sent at most twice. */
const SENDINGS = 2

/** An upper estimate of the links that its packets cross in a run. The writing of a timed message counts as one. */
export function sctpHops(scenario: Scenario, flow: SctpFlow): number {
  const { messageBytes, fragments, meanChunkBytes, transferBytes } = new MessageLayout(flow)
  const meanPayloadBytes = messageBytes / fragments
  const seconds = Math.max(0, scenario.durationSeconds - flow.startSeconds)
  const writingSeconds = Math.min(seconds, (flow.stopSeconds ?? Infinity) - flow.startSeconds)
  const { rtoMinSeconds = 1, heartbeatIntervalSeconds = 30 } = flow.options
  const heartbeats = seconds / (rtoMinSeconds + heartbeatIntervalSeconds)
  const isTimed = flow.messageIntervalMs !== undefined
  const messages = Math.min(
    transferBytes / messageBytes,
    flow.messageIntervalMs === undefined ? Infinity : 1 + (writingSeconds * 1000) / flow.messageIntervalMs,
  )
  // A backlog of timed messages is still sent after the stop.
  const sendingSeconds = isTimed ? seconds : writingSeconds
  return flow.paths.reduce(
    (total, linkIds, index) => {
      const { bandwidthMbps, delayMs } = pathFigures(scenario, flow, index)
      const byBandwidth =
        (bandwidthMbps * 1e6 * sendingSeconds) / (8 * (PACKET_HEADER_BYTES + meanChunkBytes))
      const byWindow =
        ((flow.receiveBufferBytes / meanPayloadBytes) * sendingSeconds * 1000) / (delayMs || Number.MIN_VALUE)
      const chunks = Math.min(byBandwidth, byWindow, SENDINGS * messages * fragments)
      return total + (chunks + heartbeats) * PACKETS_PER_CHUNK * linkIds.length
    },
    isTimed ? messages : 0,
  )
}
