import { max, min, sum } from 'd3-array'
import { routesOf } from '../scenario/flow-kinds.ts'
import { wayOf } from '../scenario/link-ways.ts'
import { meanLossRate } from '../scenario/path-figures.ts'
import type { Link, Scenario, SctpFlow } from '../scenario/types.ts'
import { MessageLayout } from './message-layout.ts'
import { FULL_PAYLOAD_BYTES, MTU_BYTES, PACKET_HEADER_BYTES } from './sizes.ts'
import type { SctpFlowSummary } from './summary.ts'

/** Why the receive window leaves links idle. */
export type WindowTrouble =
  /** Data that has arrived waits for an earlier chunk, or for the application. */
  | 'hole'
  | 'reader'
  /** The buffer is less than the paths hold in a round trip. */
  | 'small'
  /** It would hold a round trip, but for the message that it is putting together. */
  | 'message'
  /** Chunks that wait in a queue, or are lost, take up the window. */
  | 'flight'
  /** Buffer splitting holds a path to its share. */
  | 'share'

export interface WindowVerdict {
  cause: WindowTrouble
  /** A buffer with which the window would cost next to nothing; null if none is known. */
  enoughBytes: number | null
}

/** Below this share of the capacity, the window's cost is not worth a word. */
export const NEGLIGIBLE_SHARE = 0.05
/** Waiting data is what closes the window once it takes this much of the buffer. */
export const WAITING_SHARE = 0.25
/** A path's last packet may wait for a delayed ack, and the next must already be on its way. */
const SPARE_CHUNKS = 3

const bytesPerMs = (mbps: number): number => mbps * 125

/** To whole KiB, with no more precision than an estimate has. */
function roundedUp(bytes: number): number {
  let step = 1024
  while (bytes > 16 * step) step *= 2
  return Math.ceil(bytes / step) * step
}

/** Of each path that has carried data. */
function routesInUse({ links }: Scenario, flow: SctpFlow, { paths }: SctpFlowSummary): Link[][] {
  return flow.paths
    .filter((_, index) => paths[index].dataPacketsSent > 0)
    .map((ids) => links.filter(({ id }) => ids.includes(id)))
}

const meanMbpsOf = (link: Link): number => wayOf(link, false).bandwidthMbps
const rateOf = (route: Link[]): number => bytesPerMs(min(route, meanMbpsOf) ?? 0)

function emptyRoundTripMs(route: Link[]): number {
  return sum(route, (link) => 2 * (link.delayMs + link.jitterMs) + MTU_BYTES / bytesPerMs(meanMbpsOf(link)))
}

function fullRoundTripMs(route: Link[]): number {
  const queueMs = max(route, (link) => (link.queuePackets * MTU_BYTES) / bytesPerMs(meanMbpsOf(link)))
  return emptyRoundTripMs(route) + (queueMs ?? 0)
}

/** What the paths hold in a round trip while their queues are empty: the least that can keep them all busy. */
export function pipeBytes(scenario: Scenario, flow: SctpFlow, result: SctpFlowSummary): number {
  const routes = routesInUse(scenario, flow, result)
  const share = Math.min(1, bytesPerMs(result.capacityMbps) / sum(routes, rateOf))
  const bytes = sum(routes, (route) => share * rateOf(route) * emptyRoundTripMs(route))
  const { meanChunkBytes } = new MessageLayout(flow)
  return roundedUp(bytes * payloadDensity(flow) + routes.length * SPARE_CHUNKS * meanChunkBytes)
}

/** The payload in a byte on the wire, as a share of that in full packets. */
function payloadDensity(flow: SctpFlow): number {
  const { messageBytes, fragments, meanChunkBytes } = new MessageLayout(flow)
  const wireBytes = fragments * (PACKET_HEADER_BYTES + meanChunkBytes)
  return (messageBytes * MTU_BYTES) / (wireBytes * FULL_PAYLOAD_BYTES)
}

/** The room that a message takes while its fragments arrive. */
function reassemblyBytes({ messageBytes = 0 }: SctpFlow): number {
  return messageBytes > FULL_PAYLOAD_BYTES ? messageBytes : 0
}

/** Whether the buffer is too small even if nothing arrives out of order. */
export function shortageOf(flow: SctpFlow, pipeBytes: number): 'small' | 'message' | null {
  if (flow.receiveBufferBytes < pipeBytes) return 'small'
  return flow.receiveBufferBytes < pipeBytes + reassemblyBytes(flow) ? 'message' : null
}

/**
 * One path needs its own round trip's worth. Several need all that they carry during the longest round trip, for which
 * cwnd grows until the queue is full, and twice that to outlast random losses (RFC 6182 §5.3). An outage or a change
 * of rate can call for any size, and so can another flow, which may fill a queue and have the same chunk dropped again.
 */
function enoughBufferBytes(scenario: Scenario, flow: SctpFlow, result: SctpFlowSummary): number | null {
  const routes = routesInUse(scenario, flow, result)
  const links = routes.flat()
  const changes = scenario.events.some(
    (event) => 'link' in event && 'set' in event && links.some(({ id }) => id === event.link),
  )
  if (changes || links.some((link) => link.trace ?? link.reverseTrace)) return null
  const isShared = scenario.flows
    .filter(({ id }) => id !== flow.id)
    .flatMap((other) => routesOf(scenario, other).flat())
    .some((id) => links.some((link) => link.id === id))
  if (isShared) return null
  const losesPackets = links.some(
    ({ loss, reverseLoss }) => meanLossRate(loss) + meanLossRate(reverseLoss) > 0,
  )
  const isPlain = routes.length === 1 && !losesPackets
  const longestMs = max(routes, fullRoundTripMs) ?? 0
  const factor = (losesPackets ? 2 : 1) * (flow.options.bufferSplitting ? routes.length : 1)
  const underWayBytes = isPlain
    ? pipeBytes(scenario, flow, result)
    : factor * bytesPerMs(result.capacityMbps) * longestMs * payloadDensity(flow)
  const bytes = roundedUp(underWayBytes + reassemblyBytes(flow))
  return bytes > flow.receiveBufferBytes ? bytes : null
}

function causeOf(scenario: Scenario, flow: SctpFlow, result: SctpFlowSummary): WindowTrouble {
  // Little's law: what waits in the buffer is the rate times the wait.
  const waitingBytes =
    bytesPerMs(result.goodputMbps) * (result.meanDeliveryDelayMs - result.meanPacketDelayMs) -
    reassemblyBytes(flow)
  const slowsReader = scenario.events.some(
    (event) => 'flow' in event && event.flow === flow.id && typeof event.set.readRateMbps === 'number',
  )
  if (slowsReader || result.goodputMbps >= 0.9 * (flow.readRateMbps ?? Infinity)) return 'reader'
  if (waitingBytes >= WAITING_SHARE * flow.receiveBufferBytes && !flow.options.unordered) return 'hole'
  const shortage = shortageOf(flow, pipeBytes(scenario, flow, result))
  if (shortage) return shortage
  if (flow.options.bufferSplitting) return 'share'
  return flow.options.unordered ? 'flight' : 'hole'
}

/** The main reason why the receive window cost a run capacity, if it did. */
export function windowVerdict(
  scenario: Scenario,
  flow: SctpFlow,
  result: SctpFlowSummary,
): WindowVerdict | null {
  if (result.capacityShares.receiveWindow < NEGLIGIBLE_SHARE) return null
  const cause = causeOf(scenario, flow, result)
  return { cause, enoughBytes: cause === 'reader' ? null : enoughBufferBytes(scenario, flow, result) }
}

export const TROUBLE_WORDS: Record<WindowTrouble, string> = {
  hole: 'Blocked: data waits for missing packets, and fills the window',
  reader: 'Blocked: data waits for the application to read it',
  small: 'Blocked: the buffer is too small for one round trip',
  message: 'Blocked: the buffer is too small for a message and a round trip',
  flight: 'Blocked: late packets take up the window',
  share: 'Blocked: splitting holds each path to its share of the buffer',
}
