import { routesOf } from '../../scenario/flow-kinds.ts'
import { fewestHops } from '../../scenario/routes.ts'
import type { Flow, Link, Scenario, SctpFlow } from '../../scenario/types.ts'

/** A scenario as ns-2 must build it: each interface of a multihomed host is a node of its own. */
export interface Ns2Topology {
  /** The ids are Tcl variables, and the links keep the scenario's ids and order. */
  network: Pick<Scenario, 'nodes' | 'links'>
  /** The variables of the nodes at the two ends of a route of a flow. */
  endsOf(flow: Flow, route: string[]): [from: string, to: string]
}

export function ns2Topology(scenario: Scenario, transfer?: SctpFlow): Ns2Topology {
  const isSplit = (id: string): boolean =>
    transfer !== undefined && transfer.paths.length > 1 && (id === transfer.from || id === transfer.to)
  const variableAt = (id: string, linkId: string): string => {
    const node = `node${scenario.nodes.findIndex((each) => each.id === id)}`
    return isSplit(id) ? `${node}_link${scenario.links.findIndex((each) => each.id === linkId)}` : node
  }
  const links = scenario.links.map((link): Link => ({
    ...link,
    from: variableAt(link.from, link.id),
    to: variableAt(link.to, link.id),
  }))
  // Every node of ns-2 forwards.
  const nodes = [...new Set(links.flatMap(({ from, to }) => [from, to]))].map((id) => ({
    id,
    kind: 'router' as const,
  }))
  return {
    network: { nodes, links },
    endsOf: (flow, route) => [variableAt(flow.from, route[0]), variableAt(flow.to, route[route.length - 1])],
  }
}

/** ns-2 takes the fewest hops, and a host reaches each far interface by whichever of its own is nearest. */
export function* routingObstacles(scenario: Scenario, transfer?: SctpFlow): Generator<string> {
  const { network, endsOf } = ns2Topology(scenario, transfer)
  const pairs = network.links.map(({ from, to }) => [from, to].sort().join())
  const twin = pairs.findIndex((pair, index) => pairs.indexOf(pair) < index)
  if (twin >= 0)
    yield `parallel links between the same two nodes (${network.links[twin].id}), other than a flow's own paths`

  const ends = transfer?.paths.map((route) => endsOf(transfer, route)) ?? []
  const meet = ends.some(([from], index) =>
    ends.some(([, to], other) => other !== index && fewestHops(network, from, to)),
  )
  if (meet) yield `paths that share a link or router, or are joined by one (flow ${transfer?.id})`

  for (const flow of scenario.flows) {
    for (const route of routesOf(scenario, flow)) {
      const detours = route.map((id) =>
        fewestHops(
          { ...network, links: network.links.filter((link) => link.id !== id) },
          ...endsOf(flow, route),
        ),
      )
      if (twin < 0 && detours.some((detour) => detour && detour.length <= route.length))
        yield `a route that is not the only one with the fewest hops (flow ${flow.id})`
    }
  }
}
