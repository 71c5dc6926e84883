import { pathFigures } from '../scenario/path-figures.ts'
import { crossTrafficRoute } from '../scenario/routes.ts'
import type { CrossTraffic, Scenario, SctpFlow } from '../scenario/types.ts'
import { FULL_PAYLOAD_BYTES, MTU_BYTES } from '../run/sizes.ts'

/** A DATA packet, and at most one SACK. */
const PACKETS_PER_CHUNK = 2

function sctpHops(scenario: Scenario, flow: SctpFlow): number {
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

function crossTrafficHops(scenario: Scenario, flow: CrossTraffic): number {
  const seconds = Math.max(
    0,
    Math.min(scenario.durationSeconds, flow.stopSeconds ?? Infinity) - flow.startSeconds,
  )
  const smallestBytes =
    flow.kind === 'cbr' ? flow.packetBytes : Math.min(...flow.packetSizes.map(({ bytes }) => bytes))
  const bursts = flow.kind === 'pareto' ? (seconds * 1000) / (flow.onMs + flow.offMs) : 0
  const packets = (flow.rateMbps * 1e6 * seconds) / (8 * smallestBytes)
  return bursts + packets * (crossTrafficRoute(scenario, flow)?.length ?? 0)
}

/** Each link at the most bandwidth and the least delay that any event gives it. */
function atItsFastest(scenario: Scenario): Scenario {
  const links = new Map(scenario.links.map((link) => [link.id, { ...link }]))
  for (const event of scenario.events) {
    if (!('link' in event && 'set' in event)) continue
    const link = links.get(event.link)
    if (!link) continue
    link.bandwidthMbps = Math.max(link.bandwidthMbps, event.set.bandwidthMbps ?? 0)
    link.delayMs = Math.min(link.delayMs, event.set.delayMs ?? Infinity)
  }
  return { ...scenario, links: [...links.values()] }
}

/** An upper estimate of the packet hops in a run, which is what its time follows. */
export function estimatePackets(scenario: Scenario): number {
  const fastest = atItsFastest(scenario)
  const hops = fastest.flows.map((flow) =>
    flow.kind === 'sctp' ? sctpHops(fastest, flow) : crossTrafficHops(fastest, flow),
  )
  return Math.round(hops.reduce((total, each) => total + each, 0))
}
