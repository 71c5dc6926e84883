import { routesOf } from '../../scenario/flow-kinds.ts'
import type { CrossTraffic, Scenario } from '../../scenario/types.ts'

/** An upper estimate of the links that its packets cross in a run. */
export function crossTrafficHops(scenario: Scenario, flow: CrossTraffic): number {
  const seconds = Math.max(
    0,
    Math.min(scenario.durationSeconds, flow.stopSeconds ?? Infinity) - flow.startSeconds,
  )
  const smallestBytes =
    flow.kind === 'cbr' ? flow.packetBytes : Math.min(...flow.packetSizes.map(({ bytes }) => bytes))
  const bursts = flow.kind === 'pareto' ? (seconds * 1000) / (flow.onMs + flow.offMs) : 0
  const packets = (flow.rateMbps * 1e6 * seconds) / (8 * smallestBytes)
  return bursts + packets * (routesOf(scenario, flow)[0]?.length ?? 0)
}
