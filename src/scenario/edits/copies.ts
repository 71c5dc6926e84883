// Copy, paste and duplicate.
import { hasPaths, routesOf } from '../flow-kinds.ts'
import { followLinks } from '../routes.ts'
import type { Flow, Scenario } from '../types.ts'
import { addLink } from './links.ts'
import { freeId, patched, requireRoom } from './lists.ts'
import { addNode, freeLabel, type Point, updateNode } from './nodes.ts'

export type Part = Pick<Scenario, 'nodes' | 'links' | 'flows'>

/**
 * The chosen nodes, links and flows. A node brings all its links, so a router's copy is a new route, and a flow
 * comes along with its two ends.
 */
export function copyPart(scenario: Scenario, chosen: Record<keyof Part, readonly string[]>): Part {
  const isCopied = (nodeId: string): boolean => chosen.nodes.includes(nodeId)
  return {
    nodes: scenario.nodes.filter(({ id }) => isCopied(id)),
    links: scenario.links.filter(
      ({ id, from, to }) => chosen.links.includes(id) || [from, to].some(isCopied),
    ),
    flows: scenario.flows.filter(
      ({ id, from, to }) => chosen.flows.includes(id) || [from, to].every(isCopied),
    ),
  }
}

/** Without the links and flows that need a node outside the part, which another scenario does not have. */
export function selfContained({ nodes, links, flows }: Part): Part {
  const isWithin = ({ from, to }: { from: string; to: string }): boolean =>
    [from, to].every((end) => nodes.some(({ id }) => id === end))
  const inner = links.filter(isWithin)
  const staysWithin = (flow: Flow): boolean =>
    routesOf({ nodes, links }, flow).every((route) =>
      route.every((id) => inner.some((link) => link.id === id)),
    )
  return { nodes, links: inner, flows: flows.filter((flow) => isWithin(flow) && staysWithin(flow)) }
}

/** The copies are the last of each list. They join the originals' neighbours, where those are still there. */
export function pastePart(scenario: Scenario, part: Part, offset: Point): Scenario {
  const nodeIds = new Map(scenario.nodes.map(({ id }) => [id, id]))
  const linkIds = new Map(scenario.links.map(({ id }) => [id, id]))
  let pasted = scenario
  for (const { id, kind, icon, label, x = 0, y = 0 } of part.nodes) {
    const added = addNode(pasted, icon ?? kind, { x: x + offset.x, y: y + offset.y })
    const copyId = added.nodes.at(-1)!.id
    pasted = updateNode(added, copyId, { kind, label: label && freeLabel(pasted, label) })
    nodeIds.set(id, copyId)
  }
  for (const { id, from, to, ...figures } of part.links) {
    linkIds.delete(id)
    if (!nodeIds.has(from) || !nodeIds.has(to)) continue
    pasted = addLink(pasted, nodeIds.get(from)!, nodeIds.get(to)!, figures)
    linkIds.set(id, pasted.links.at(-1)!.id)
  }
  for (const flow of part.flows) {
    const [from, to] = [nodeIds.get(flow.from), nodeIds.get(flow.to)]
    const written = hasPaths(flow) ? flow.paths : flow.path ? [flow.path] : []
    const routes = written.map((route) => route.map((id) => linkIds.get(id) ?? ''))
    if (!from || !to || !routes.every((route) => followLinks(pasted.links, route, from, to))) continue
    requireRoom(pasted, 'flows')
    const isFree = pasted.flows.every(({ id }) => id !== flow.id)
    const id = isFree ? flow.id : freeId(pasted.flows, flow.id.replace(/\d+$/, ''))
    const copy = patched<Flow>(flow, {
      id,
      from,
      to,
      ...(hasPaths(flow) ? { paths: routes } : { path: routes[0] }),
    })
    pasted = { ...pasted, flows: [...pasted.flows, copy] }
  }
  return pasted
}
