import { min, sum } from 'd3-array'
import { wayOf } from '../scenario/link-ways.ts'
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
