import { least } from 'd3-array'
import { hasPaths } from './flow-kinds.ts'
import { TCP_PARAMETERS } from './parameters/flows.ts'
import { printable, shorten } from './quote.ts'
import type { Flow, Link, NetworkNode, Scenario, SctpFlow, TcpFlow } from './types.ts'

type Network = Pick<Scenario, 'nodes' | 'links' | 'flows'>

/** A label as it is shown: on one line, and cut short if it is long. Empty if there is none. */
function shown(label = ''): string {
  return shorten(printable(label).trim())
}

export function nodeName(node: NetworkNode): string {
  return shown(node.label) || node.id
}

export function nodeNameById({ nodes }: Pick<Network, 'nodes'>, nodeId: string): string {
  return shown(nodes.find(({ id }) => id === nodeId)?.label) || nodeId
}

export function flowName({ id }: Pick<Flow, 'id'>): string {
  return `Flow ${shown(id)}`
}

/** "rival (TCP Reno)". */
export function tcpName({ id, congestionControl }: TcpFlow): string {
  const control = TCP_PARAMETERS.congestionControl.choices.find(({ value }) => value === congestionControl)
  return `${shown(id)} (TCP ${control?.label})`
}

/** People count paths from 1; scenarios and runs count them from 0. */
export function numberedPathName(index: number): string {
  return `Path ${index + 1}`
}

/** Names that occur twice each get their own mark. */
function toldApart(names: string[], markOf: (index: number) => string | number): string[] {
  const isRepeated = (name: string): boolean => names.indexOf(name) !== names.lastIndexOf(name)
  return names.map((name, index) => (isRepeated(name) ? `${name} (${markOf(index)})` : name))
}

/**
 * The label of the link that best tells a path from the flow's others: the one that the fewest of them share, and
 * then the one nearest to the sender, or to a receiver that is a phone or laptop.
 */
function labelAlong({ nodes, links }: Network, flow: SctpFlow, route: string[]): string | undefined {
  const receiver = nodes.find(({ id }) => id === flow.to)
  const endsAtUser = receiver?.icon === 'phone' || receiver?.icon === 'laptop'
  const named = (endsAtUser ? route.toReversed() : route)
    .map((id) => ({
      label: shown(links.find((link) => link.id === id)?.label),
      pathCount: flow.paths.filter((path) => path.includes(id)).length,
    }))
    .filter(({ label, pathCount }) => label && (pathCount === 1 || pathCount < flow.paths.length))
  return least(named, ({ pathCount }) => pathCount)?.label
}

/** Its own label; else that of its only link, of another flow's path over the same links, or of a link on its way. */
function labelOfPath(network: Network, flow: SctpFlow, index: number): string | undefined {
  const { links, flows } = network
  const route = flow.paths[index]
  const isSame = (other: string[]): boolean =>
    other.length === route.length && other.every((id, hop) => id === route[hop])
  const labels = [
    flow.pathLabels?.[index],
    links.find(({ id }) => isSame([id]))?.label,
    ...flows
      .filter(hasPaths)
      .flatMap((other) => (other.id === flow.id ? [] : other.pathLabels?.[other.paths.findIndex(isSame)])),
  ]
  return labels.map(shown).find(Boolean) ?? labelAlong(network, flow, route)
}

export function pathNames(network: Network, flow: SctpFlow): string[] {
  const names = flow.paths.map((_, index) => labelOfPath(network, flow, index) ?? numberedPathName(index))
  return toldApart(names, (index) => index + 1)
}

/** The names of the links that are a whole path, where the flows agree on which link a name means. */
function namesFromPaths(network: Network): Map<string, string> {
  const paths = network.flows
    .filter(hasPaths)
    .flatMap((flow) => pathNames(network, flow).map((name, index) => ({ name, route: flow.paths[index] })))
  const direct = paths.filter(({ route }) => route.length === 1)
  const agreed = direct.filter(({ name, route: [id] }) =>
    paths.every(({ name: other, route }) => (other === name) === (route.length === 1 && route[0] === id)),
  )
  return new Map(agreed.map(({ name, route: [id] }) => [id, name]))
}

/** "Sender–R1". */
export function endsName(network: Pick<Network, 'nodes'>, { from, to }: Pick<Link, 'from' | 'to'>): string {
  return `${nodeNameById(network, from)}–${nodeNameById(network, to)}`
}

const linkNamesOf = new WeakMap<Network, Map<string, string>>()

/** Its own label; else the name of the path that it is; else its two ends, as the picture shows them. */
export function linkName(network: Network, linkId: string): string {
  if (!linkNamesOf.has(network)) {
    const { links } = network
    const fromPaths = namesFromPaths(network)
    const names = toldApart(
      links.map((link) => shown(link.label) || (fromPaths.get(link.id) ?? endsName(network, link))),
      (index) => links[index].id,
    )
    linkNamesOf.set(network, new Map(links.map(({ id }, index) => [id, names[index]])))
  }
  return linkNamesOf.get(network)?.get(linkId) ?? linkId
}
