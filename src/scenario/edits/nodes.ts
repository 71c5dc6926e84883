import { writtenRoutes } from '../checks/references.ts'
import { ScenarioError } from '../error.ts'
import { isTransfer } from '../flow-kinds.ts'
import { LIMITS } from '../limits.ts'
import { nodeName } from '../names.ts'
import type { NetworkNode, Scenario } from '../types.ts'
import { removeFlow } from './flows.ts'
import { duplicateLink, removeLinks } from './links.ts'
import { freeId, patchById, requireRoom } from './lists.ts'

export interface Point {
  x: number
  y: number
}

const FIRST_HOST_LABELS = ['Sender', 'Receiver']

/** Whole numbers keep a share link short. */
function tidy({ x, y }: Point): Point {
  const clamp = (value: number): number =>
    Math.max(-LIMITS.position, Math.min(LIMITS.position, Math.round(value))) + 0
  return { x: clamp(x), y: clamp(y) }
}

/** The new node is the last. The first two hosts are called Sender and Receiver. */
export function addNode(scenario: Scenario, kind: NetworkNode['kind'], position?: Point): Scenario {
  requireRoom(scenario, 'nodes')
  const hosts = scenario.nodes.filter((node) => node.kind === 'host')
  const label =
    kind === 'host' && hosts.length < FIRST_HOST_LABELS.length
      ? FIRST_HOST_LABELS.find((name) => hosts.every((host) => host.label !== name))
      : undefined
  const id = freeId(scenario.nodes, kind === 'host' ? 'H' : 'R')
  const node = { id, kind, ...(label && { label }), ...(position && tidy(position)) }
  return { ...scenario, nodes: [...scenario.nodes, node] }
}

/** Refuses a change of kind that would break a flow. */
export function updateNode(
  scenario: Scenario,
  id: string,
  changes: Partial<Omit<NetworkNode, 'id'>>,
): Scenario {
  const node = scenario.nodes.find((candidate) => candidate.id === id)
  if (!node) return scenario
  const touching = new Set(linksAt(scenario, [id]))
  for (const [index, flow] of scenario.flows.entries()) {
    const isEnd = flow.from === id || flow.to === id
    if (changes.kind === 'router' && isEnd && isTransfer(flow))
      throw new ScenarioError(`${nodeName(node)} must stay a host: the flow ${flow.id} starts or ends there.`)
    const passes =
      !isEnd && writtenRoutes(flow, index).some(([route]) => route.some((link) => touching.has(link)))
    if (changes.kind === 'host' && passes)
      throw new ScenarioError(`${nodeName(node)} must stay a router: the flow ${flow.id} passes through it.`)
  }
  return { ...scenario, nodes: patchById<NetworkNode>(scenario.nodes, id, changes) }
}

export function moveNodes(scenario: Scenario, positions: ReadonlyMap<string, Point>): Scenario {
  const nodes = scenario.nodes.map((node) => {
    const position = positions.get(node.id)
    return position ? { ...node, ...tidy(position) } : node
  })
  return { ...scenario, nodes }
}

/** The copies are the last nodes. Each gets a copy of every link of its original, so a router's copy is a new route. */
export function duplicateNodes(scenario: Scenario, ids: readonly string[], offset: Point): Scenario {
  const copies = new Map<string, string>()
  let edited = scenario
  for (const { id, kind, x, y } of scenario.nodes.filter((node) => ids.includes(node.id))) {
    const position = x === undefined || y === undefined ? undefined : { x: x + offset.x, y: y + offset.y }
    edited = addNode(edited, kind, position)
    copies.set(id, edited.nodes.at(-1)!.id)
  }
  return linksAt(scenario, ids).reduce((linked, id) => duplicateLink(linked, id, copies), edited)
}

/** Their links go too, and the flows that start or end there. */
export function removeNodes(scenario: Scenario, ids: readonly string[]): Scenario {
  const rest = scenario.flows
    .filter(({ from, to }) => ids.includes(from) || ids.includes(to))
    .reduce((edited, flow) => removeFlow(edited, flow.id), removeLinks(scenario, linksAt(scenario, ids)))
  return { ...rest, nodes: rest.nodes.filter(({ id }) => !ids.includes(id)) }
}

function linksAt(scenario: Scenario, nodeIds: readonly string[]): string[] {
  return scenario.links
    .filter(({ from, to }) => nodeIds.includes(from) || nodeIds.includes(to))
    .map(({ id }) => id)
}
