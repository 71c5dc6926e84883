import { max, min } from 'd3'
import { isCrossTraffic, routesOf } from '../../../scenario/flow-kinds.ts'
import { wayOf } from '../../../scenario/link-ways.ts'
import { followLinks } from '../../../scenario/routes.ts'
import type { Scenario } from '../../../scenario/types.ts'

/** A link that is the narrowest on the route of a path or a TCP flow. */
export interface Bottleneck {
  /** The way that the route crosses it. */
  reverse: boolean
  /** It is so for several routes, which compete in its queue. */
  isShared: boolean
}

/** By link id. A route whose links are all alike has none. */
export function bottlenecksOf(scenario: Scenario): Map<string, Bottleneck> {
  const { links, flows } = scenario
  const found = new Map<string, Bottleneck>()
  for (const flow of flows.filter((each) => !isCrossTraffic(each))) {
    for (const route of routesOf(scenario, flow)) {
      const hops = followLinks(links, route, flow.from, flow.to) ?? []
      const rates = hops.map(({ linkIndex, reverse }) => wayOf(links[linkIndex], reverse).bandwidthMbps)
      if (min(rates) === max(rates)) continue
      const { linkIndex, reverse } = hops[rates.indexOf(Math.min(...rates))]
      const { id } = links[linkIndex]
      found.set(id, { reverse, isShared: found.has(id) })
    }
  }
  return found
}
