import { isTransfer } from '../flow-kinds.ts'
import { quote } from '../quote.ts'
import type { Finding } from '../schema/lenient.ts'
import type { Flow, Link, Scenario } from '../types.ts'
import { writtenRoutes } from './references.ts'

/** Links and flows join two different nodes, and paths are chains through routers. Every id must exist. */
export function* checkTopology(scenario: Scenario): Generator<Finding> {
  const routers = new Set(scenario.nodes.filter((node) => node.kind === 'router').map((node) => node.id))
  const links = new Map(scenario.links.map((link) => [link.id, link]))
  for (const collection of ['links', 'flows'] as const) {
    for (const [index, { from, to }] of scenario[collection].entries()) {
      if (from === to)
        yield {
          path: [collection, index, 'to'],
          message: `found ${quote(to)} at both ends; they must be different nodes`,
        }
    }
  }
  for (const [index, flow] of scenario.flows.entries()) {
    for (const end of ['from', 'to'] as const) {
      if (!isTransfer(flow) || !routers.has(flow[end])) continue
      yield {
        path: ['flows', index, end],
        message: `found the router ${quote(flow[end])}; an SCTP flow runs between hosts`,
      }
    }
    for (const [route, path] of writtenRoutes(flow, index)) {
      const message = faultInRoute(
        route.map((id) => links.get(id)!),
        flow,
        routers,
      )
      if (message) yield { path, message }
    }
  }
}

function faultInRoute(route: Link[], { from, to }: Flow, routers: Set<string>): string | undefined {
  const visited = new Set([from])
  let node = from
  for (const link of route) {
    if (link.from !== node && link.to !== node) {
      return `the path has reached ${quote(node)}, but its next link ${quote(link.id)} joins ${quote(link.from)} and ${quote(link.to)}; list the links in order from ${quote(from)} to ${quote(to)}`
    }
    if (node !== from && !routers.has(node)) {
      return `the path goes on from the host ${quote(node)}; only routers forward. For separate paths, give each a list of its own`
    }
    node = link.from === node ? link.to : link.from
    if (visited.has(node)) return `the path comes back to ${quote(node)}; it may visit a node only once`
    visited.add(node)
  }
  return node === to ? undefined : `the path ends at ${quote(node)}; it must end at ${quote(to)}`
}
