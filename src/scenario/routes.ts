import type { Link, Scenario } from './types.ts'

/** One crossing of a link. */
export interface Hop {
  linkIndex: number
  /** True when the link is crossed from its `to` to its `from`. */
  reverse: boolean
}

/** Follows link ids from one node to another; undefined unless they form an unbroken chain between the two. */
export function followLinks(links: Link[], linkIds: string[], from: string, to: string): Hop[] | undefined {
  const hops: Hop[] = []
  let node = from
  for (const id of linkIds) {
    const linkIndex = links.findIndex((link) => link.id === id)
    const link: Link | undefined = links[linkIndex]
    if (!link || (link.from !== node && link.to !== node)) return undefined
    const reverse = link.from !== node
    hops.push({ linkIndex, reverse })
    node = reverse ? link.from : link.to
  }
  return node === to && hops.length > 0 ? hops : undefined
}

/** The link ids of a shortest route, which passes through routers only. Ties go to the link listed first. */
export function fewestHops(
  network: Pick<Scenario, 'nodes' | 'links'>,
  from: string,
  to: string,
  mayCross: (link: Link, reverse: boolean) => boolean = () => true,
): string[] | undefined {
  const routers = new Set(network.nodes.filter((node) => node.kind === 'router').map((node) => node.id))
  const routes = new Map<string, string[]>([[from, []]])
  for (const [node, route] of routes) {
    if (node !== from && !routers.has(node)) continue
    for (const link of network.links) {
      const next = link.from === node ? link.to : link.to === node ? link.from : undefined
      if (next !== undefined && !routes.has(next) && mayCross(link, link.from !== node))
        routes.set(next, [...route, link.id])
    }
  }
  return from === to ? undefined : routes.get(to)
}
