import type { Scenario } from '../../scenario/types.ts'
import { kindOf } from './kinds.ts'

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
  const hops = fastest.flows.map((flow) => kindOf(flow).estimateHops(fastest, flow))
  return Math.round(hops.reduce((total, each) => total + each, 0))
}
