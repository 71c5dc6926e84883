import { group, least, sum } from 'd3-array'
import { LIMITS } from '../limits.ts'
import { wayOf } from '../link-ways.ts'
import { fewestHops } from '../routes.ts'
import type { Link, Scenario, SctpFlow } from '../types.ts'

type Network = Pick<Scenario, 'nodes' | 'links'>
type Ends = Pick<SctpFlow, 'from' | 'to'>

/** One crossing of a link, from `tail` to `head`. */
interface Step {
  link: Link
  tail: string
  head: string
}

/** So small that the links of a whole route never outweigh one new link. */
const KEPT_LINK_COST = -0.5 / LIMITS.nodes
/** More than the hops of all of a flow's paths, so that any detour is better than a shared link. */
const SHARED_LINK_COST = LIMITS.pathsPerFlow * LIMITS.nodes
/** More than any route can cost, so that using one more interface comes before all else. */
const INTERFACE_GAIN = SHARED_LINK_COST ** 2

function bothWays(link: Link): Step[] {
  return [
    { link, tail: link.from, head: link.to },
    { link, tail: link.to, head: link.from },
  ]
}

/** The crossings that a flow may make: only routers forward. */
function allowedSteps({ nodes, links }: Network, { from, to }: Ends): Step[] {
  const routers = new Set(nodes.filter(({ kind }) => kind === 'router').map(({ id }) => id))
  return links
    .flatMap(bothWays)
    .filter(({ tail, head }) => tail !== to && head !== from)
    .filter(({ tail, head }) => (tail === from || routers.has(tail)) && (head === to || routers.has(head)))
}

/** Bellman–Ford, because a cost may be negative. No cycle may be. */
function cheapest(steps: Step[], from: string, to: string, cost: (step: Step) => number): Step[] | undefined {
  const best = new Map<string, { cost: number; last?: Step }>([[from, { cost: 0 }]])
  for (let improved = true; improved;) {
    improved = false
    for (const step of steps) {
      const total = (best.get(step.tail)?.cost ?? Infinity) + cost(step)
      if (total >= (best.get(step.head)?.cost ?? Infinity)) continue
      best.set(step.head, { cost: total, last: step })
      improved = true
    }
  }
  if (!best.has(to)) return undefined
  const route: Step[] = []
  for (let step = best.get(to)?.last; step; step = best.get(step.tail)?.last) route.unshift(step)
  return route
}

/** What it costs to lead the `nth` route of a flow over a link. A link at either end is one of its interfaces. */
function costOfUse({ tail, head }: Step, { from, to }: Ends, nth: number): number {
  if (nth > 1) return 1 + SHARED_LINK_COST * (nth - 1)
  return tail === from || head === to ? 1 - INTERFACE_GAIN : 1
}

/**
 * The fewest routes that use every interface at both ends, up to a flow's limit. They share as few links as they
 * can, and then take the fewest hops. It is a minimum-cost flow, found by successive shortest paths: a later route
 * that crosses a link against an earlier one takes that link back from it.
 */
export function interfaceRoutes(network: Network, ends: Ends): string[][] {
  if (ends.from === ends.to) return []
  const steps = allowedSteps(network, ends)
  const forwardRoutes = new Map<Link, number>()
  const signOf = ({ link, tail }: Step): number => (tail === link.from ? 1 : -1)
  const routesOver = (step: Step): number => signOf(step) * (forwardRoutes.get(step.link) ?? 0)
  const addRoutes = (step: Step, count: number): void =>
    void forwardRoutes.set(step.link, signOf(step) * (routesOver(step) + count))
  const cost = (step: Step): number => {
    const count = routesOver(step)
    return count < 0 ? -costOfUse(step, ends, -count) : costOfUse(step, ends, count + 1)
  }
  let routeCount = 0
  for (; routeCount < LIMITS.pathsPerFlow; routeCount++) {
    const route = cheapest(steps, ends.from, ends.to, cost)
    if (!route || sum(route, cost) > -INTERFACE_GAIN / 2) break
    for (const step of route) addRoutes(step, 1)
  }
  return Array.from({ length: routeCount }, () => {
    const route: string[] = []
    for (let node = ends.from; node !== ends.to;) {
      const step = steps.find((each) => each.tail === node && routesOver(each) > 0)!
      addRoutes(step, -1)
      route.push(step.link.id)
      node = step.head
    }
    return route
  })
}

/**
 * The links that some route between the ends can take without visiting a node twice. By Menger's theorem they are
 * those that no single node cuts off from both ends.
 */
export function usableLinks(network: Network, ends: Ends): Link[] {
  const links = [...new Set(allowedSteps(network, ends).map(({ link }) => link))]
  const leaving = group(links.flatMap(bothWays), ({ tail }) => tail)
  return network.nodes.reduce((usable, removed) => {
    const reached = new Set([ends.from, ends.to].filter((id) => id !== removed.id))
    for (const node of reached)
      for (const { head } of leaving.get(node) ?? []) if (head !== removed.id) reached.add(head)
    return usable.filter(({ from, to }) => reached.has(from) || reached.has(to))
  }, links)
}

/** A route over a link that the flow leaves unused. It takes a free interface if it can, and shares few links. */
export function spareRoute(network: Network, flow: SctpFlow): string[] | undefined {
  const used = flow.paths.flat()
  const cost = (step: Step): number => costOfUse(step, flow, used.includes(step.link.id) ? 2 : 1)
  const best = cheapest(allowedSteps(network, flow), flow.from, flow.to, cost)?.map(({ link }) => link.id)
  if (best?.some((id) => !used.includes(id))) return best
  const unused = usableLinks(network, flow).find(({ id }) => !used.includes(id))
  return unused && routeThrough(network, flow, unused.id, [], used)
}

/** Slow, but never fails where a route exists: it takes links away for as long as that one link stays usable. */
function anyRouteThrough({ nodes, links }: Network, ends: Ends, linkId: string): string[] | undefined {
  const isUsableAmong = (some: Link[]): boolean =>
    usableLinks({ nodes, links: some }, ends).some(({ id }) => id === linkId)
  if (!isUsableAmong(links)) return undefined
  const needed = links.reduce((kept, link) => {
    const fewer = kept.filter((other) => other !== link)
    return isUsableAmong(fewer) ? fewer : kept
  }, links)
  return fewestHops({ nodes, links: needed }, ends.from, ends.to)
}

/**
 * A route over one link that keeps as much of `current` as it can, and otherwise shuns the links in `others`.
 * Undefined if there is none that visits each node once.
 */
export function routeThrough(
  network: Network,
  ends: Ends,
  linkId: string,
  current: string[] = [],
  others: string[] = [],
): string[] | undefined {
  const steps = allowedSteps(network, ends)
  const kept = new Set<Step>()
  let node = ends.from
  for (const id of current) {
    const step = steps.find(({ link, tail }) => link.id === id && tail === node)
    if (!step) break
    kept.add(step)
    node = step.head
  }
  const shunned = new Set(others)
  const cost = (step: Step): number =>
    kept.has(step) ? KEPT_LINK_COST : shunned.has(step.link.id) ? SHARED_LINK_COST : 1
  const leg = (from: string, to: string, avoided: string[]): Step[] | undefined => {
    const open = steps.filter(({ tail, head }) => !avoided.includes(tail) && !avoided.includes(head))
    return cheapest(open, from, to, cost)
  }
  const nodesOf = (route: Step[] = []): string[] => route.flatMap(({ tail, head }) => [tail, head])

  const routes = steps
    .filter(({ link }) => link.id === linkId)
    .flatMap((via) => {
      const before = (after?: Step[]): Step[] | undefined =>
        leg(ends.from, via.tail, [via.head, ...nodesOf(after)])
      const after = (before?: Step[]): Step[] | undefined =>
        leg(via.head, ends.to, [via.tail, ...nodesOf(before)])
      // Either half may stand in the other's way, so each gets first choice once.
      return [
        [before(), after(before())],
        [before(after()), after()],
      ].flatMap(([first, second]) => (first && second ? [[...first, via, ...second]] : []))
    })
  const best = least(routes, (route) => sum(route, cost))
  return best?.map(({ link }) => link.id) ?? anyRouteThrough(network, ends, linkId)
}

/** The shortest of the routes whose narrowest link is widest, and that link's bandwidth. */
export function widestRoute(
  network: Network,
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
