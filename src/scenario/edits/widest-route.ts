import { wayOf } from '../link-ways.ts'
import { fewestHops } from '../routes.ts'
import type { Scenario } from '../types.ts'

/** The shortest of the routes whose narrowest link is widest, and that link's bandwidth. */
export function widestRoute(
  network: Pick<Scenario, 'nodes' | 'links'>,
  from: string,
  to: string,
): { route: string[]; mbps: number } | undefined {
  const rates = network.links.flatMap((link) =>
    [false, true].map((reverse) => wayOf(link, reverse).bandwidthMbps),
  )
  for (const mbps of [...new Set(rates)].sort((a, b) => b - a)) {
    const route = fewestHops(network, from, to, (link, reverse) => wayOf(link, reverse).bandwidthMbps >= mbps)
    if (route) return { route, mbps }
  }
  return undefined
}
