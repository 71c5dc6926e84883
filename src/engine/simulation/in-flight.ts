import { min, sum } from 'd3-array'
import { MessageLayout } from '../../run/message-layout.ts'
import { MTU_BYTES, PACKET_HEADER_BYTES } from '../../run/sizes.ts'
import { isCrossTraffic, isTransfer, routesOf } from '../../scenario/flow-kinds.ts'
import type { Flow, Link, Scenario } from '../../scenario/types.ts'

export function packetBytesOf(flow: Flow): number {
  if (isTransfer(flow)) return PACKET_HEADER_BYTES + new MessageLayout(flow).meanChunkBytes
  if (!isCrossTraffic(flow)) return MTU_BYTES
  return flow.kind === 'cbr' ? flow.packetBytes : Math.min(...flow.packetSizes.map(({ bytes }) => bytes))
}

/** What a flow's own ends let it have in flight. */
function windowPackets({ durationSeconds }: Scenario, flow: Flow): number {
  if (!isTransfer(flow)) return Infinity
  const { receiveBufferBytes, sendBufferBytes = Infinity, transferBytes = Infinity } = flow
  const { messageBytes, fragments } = new MessageLayout(flow)
  const written =
    flow.messageIntervalMs === undefined ? Infinity : (1000 * durationSeconds) / flow.messageIntervalMs
  return (
    fragments * Math.min(written, Math.min(receiveBufferBytes, sendBufferBytes, transferBytes) / messageBytes)
  )
}

const packetsIn = (seconds: number, mbps: number, bytes: number): number =>
  (seconds * mbps * 1e6) / (8 * bytes)
const roundTripSeconds = ({ delayMs }: Link): number => (2 * delayMs) / 1000

/** The pipe and the queues. A window fills a queue no faster than acks return, and other traffic by its excess. */
function routePackets(scenario: Scenario, flow: Flow, links: Link[]): number {
  const narrowestMbps = min(links, (link) => link.bandwidthMbps) ?? 0
  const [carriedMbps, fillingMbps] = isCrossTraffic(flow)
    ? [Math.min(flow.rateMbps, narrowestMbps), Math.max(0, flow.rateMbps - narrowestMbps)]
    : [narrowestMbps, narrowestMbps]
  const seconds = Math.max(0, scenario.durationSeconds - flow.startSeconds)
  const bytes = packetBytesOf(flow)
  const pipe = packetsIn(Math.min(seconds, sum(links, roundTripSeconds)), carriedMbps, bytes)
  const queues = sum(links, (link) => link.queuePackets)
  return pipe + Math.min(queues, packetsIn(seconds, fillingMbps, bytes))
}

/** The most packets that a run is likely to have in flight: what its flows can send, if its links can hold them. */
export function packetsInFlight(scenario: Scenario): number {
  const { flows, links } = scenario
  const byFlows = sum(flows, (flow) => {
    const routes = routesOf(scenario, flow).map((route) => links.filter(({ id }) => route.includes(id)))
    return Math.min(
      windowPackets(scenario, flow),
      sum(routes, (route) => routePackets(scenario, flow, route)),
    )
  })
  const smallestBytes = min(flows, packetBytesOf) ?? MTU_BYTES
  const byLinks = sum(
    links,
    (link) => 2 * link.queuePackets + packetsIn(roundTripSeconds(link), link.bandwidthMbps, smallestBytes),
  )
  return Math.min(byFlows, byLinks)
}
