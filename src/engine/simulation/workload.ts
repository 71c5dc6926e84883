import type { Flow, Scenario } from '../../scenario/types.ts'
import { sctpHops } from '../sctp/workload.ts'
import { crossTrafficHops } from '../traffic/workload.ts'

/** Apart from the table of kinds, which would bring the whole engine into the page's first script. */
function hopsOf(scenario: Scenario, flow: Flow): number {
  switch (flow.kind) {
    case 'sctp':
      return sctpHops(scenario, flow)
    case 'cbr':
    case 'pareto':
      return crossTrafficHops(scenario, flow)
  }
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
  const hops = fastest.flows.map((flow) => hopsOf(fastest, flow))
  return Math.round(hops.reduce((total, each) => total + each, 0))
}
