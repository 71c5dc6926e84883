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
const SHARED_LINK_COST = 1.5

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

/**
 * A largest set of routes that share no link, with the fewest hops in all: a minimum-cost flow, in which a
 * later route may take a link back from an earlier one (Bhandari's algorithm).
 */
export function disjointRoutes(network: Network, ends: Ends, most: number = LIMITS.pathsPerFlow): string[][] {
  if (ends.from === ends.to) return []
  const steps = allowedSteps(network, ends)
  const taken = new Map<Link, Step>()
  const cost = (step: Step): number =>
    !taken.has(step.link) ? 1 : taken.get(step.link) === step ? Infinity : -1
  for (let count = 0; count < most; count++) {
    const route = cheapest(steps, ends.from, ends.to, cost)
    if (!route) break
    for (const step of route) if (!taken.delete(step.link)) taken.set(step.link, step)
  }
  const left = steps.filter((step) => taken.get(step.link) === step)
  const routes: string[][] = []
  while (left.length > 0) {
    const route: string[] = []
    for (let node = ends.from; node !== ends.to;) {
      const [step] = left.splice(
        left.findIndex(({ tail }) => tail === node),
        1,
      )
      route.push(step.link.id)
      node = step.head
    }
    routes.push(route)
  }
  return routes
}

/** The shortest route that shares no link with the flow's paths. */
export function spareRoute(network: Network, flow: SctpFlow): string[] | undefined {
  const used = new Set(flow.paths.flat())
  return disjointRoutes({ ...network, links: network.links.filter(({ id }) => !used.has(id)) }, flow, 1)[0]
}

/**
 * A route over one link that keeps as much of `current` as it can, and otherwise shuns the links in `others`.
 * Undefined if none is found that visits each node once.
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
  const total = (route: Step[]): number => route.reduce((sum, step) => sum + cost(step), 0)
  return routes
    .sort((a, b) => total(a) - total(b))
    .at(0)
    ?.map(({ link }) => link.id)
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
