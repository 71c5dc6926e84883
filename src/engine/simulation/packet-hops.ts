import { MessageLayout } from '../../run/message-layout.ts'
import { routesOf } from '../../scenario/flow-kinds.ts'
import { pathFigures } from '../../scenario/path-figures.ts'
import type { CrossTraffic, Flow, Scenario, SctpFlow, TcpFlow } from '../../scenario/types.ts'
import { packetBytesOf } from './in-flight.ts'

/** A DATA packet, and at most one SACK. */
const PACKETS_PER_CHUNK = 2
/** Of data that has an end, each chunk is taken to be sent at most twice. */
const SENDINGS = 2

/** The writing of a timed message counts as one. */
function sctpHops(scenario: Scenario, flow: SctpFlow): number {
  const { messageBytes, fragments, transferBytes } = new MessageLayout(flow)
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
      const byBandwidth = (bandwidthMbps * 1e6 * sendingSeconds) / (8 * packetBytesOf(flow))
      const byWindow =
        ((flow.receiveBufferBytes / meanPayloadBytes) * sendingSeconds * 1000) / (delayMs || Number.MIN_VALUE)
      const chunks = Math.min(byBandwidth, byWindow, SENDINGS * messages * fragments)
      return total + (chunks + heartbeats) * PACKETS_PER_CHUNK * linkIds.length
    },
    isTimed ? messages : 0,
  )
}

/** The segment, and its ack. */
const PACKETS_PER_SEGMENT = 2

function tcpHops(scenario: Scenario, flow: TcpFlow): number {
  const [route] = routesOf(scenario, flow)
  if (!route) return 0
  const seconds = Math.min(scenario.durationSeconds, flow.stopSeconds ?? Infinity) - flow.startSeconds
  const links = scenario.links.filter(({ id }) => route.includes(id))
  const narrowestMbps = Math.min(...links.map(({ bandwidthMbps }) => bandwidthMbps))
  const segments = (narrowestMbps * 1e6 * Math.max(0, seconds)) / (8 * packetBytesOf(flow))
  return segments * PACKETS_PER_SEGMENT * route.length
}

function crossTrafficHops(scenario: Scenario, flow: CrossTraffic): number {
  const seconds = Math.max(
    0,
    Math.min(scenario.durationSeconds, flow.stopSeconds ?? Infinity) - flow.startSeconds,
  )
  const bursts = flow.kind === 'pareto' ? (seconds * 1000) / (flow.onMs + flow.offMs) : 0
  const packets = (flow.rateMbps * 1e6 * seconds) / (8 * packetBytesOf(flow))
  return bursts + packets * (routesOf(scenario, flow)[0]?.length ?? 0)
}

/**
 * An upper estimate of the links that a flow's packets cross in a run. It is no part of the table of kinds, which
 * would bring the whole engine into the page's first script.
 */
export function hopsOf(scenario: Scenario, flow: Flow): number {
  switch (flow.kind) {
    case 'sctp':
      return sctpHops(scenario, flow)
    case 'tcp':
      return tcpHops(scenario, flow)
    case 'cbr':
    case 'pareto':
      return crossTrafficHops(scenario, flow)
  }
}
