import { MTU_BYTES } from '../../run/sizes.ts'
import { routesOf } from '../../scenario/flow-kinds.ts'
import type { Scenario, TcpFlow } from '../../scenario/types.ts'

/** The segment, and its ack. */
const PACKETS_PER_SEGMENT = 2

/** An upper estimate of the links that its packets cross in a run. */
export function tcpHops(scenario: Scenario, flow: TcpFlow): number {
  const [route] = routesOf(scenario, flow)
  if (!route) return 0
  const seconds = Math.min(scenario.durationSeconds, flow.stopSeconds ?? Infinity) - flow.startSeconds
  const links = scenario.links.filter(({ id }) => route.includes(id))
  const narrowestMbps = Math.min(...links.map(({ bandwidthMbps }) => bandwidthMbps))
  const segments = (narrowestMbps * 1e6 * Math.max(0, seconds)) / (8 * MTU_BYTES)
  return segments * PACKETS_PER_SEGMENT * route.length
}
