import { writtenRoutes } from '../checks/references.ts'
import { ScenarioError } from '../error.ts'
import { isTransfer } from '../flow-kinds.ts'
import { LIMITS } from '../limits.ts'
import { nodeName } from '../names.ts'
import type { NetworkNode, NodeIcon, Scenario } from '../types.ts'
import { removeFlow } from './flows.ts'
import { removeLinks } from './links.ts'
import { freeId, patchById, patched, requireRoom } from './lists.ts'

export interface Point {
  x: number
  y: number
}

/** Whole numbers keep a share link short. */
function rounded({ x, y }: Point): Point {
  const clamp = (value: number): number =>
    Math.max(-LIMITS.position, Math.min(LIMITS.position, Math.round(value))) + 0
  return { x: clamp(x), y: clamp(y) }
}

/** What a node is to the user: a thing with an icon, or a plain host or router. */
export type NodeType = NodeIcon | NetworkNode['kind']

export const NODE_TYPES: Record<NodeType, { name: string; kind: NetworkNode['kind'] }> = {
  phone: { name: 'Phone', kind: 'host' },
  laptop: { name: 'Laptop', kind: 'host' },
  server: { name: 'Server', kind: 'host' },
  host: { name: 'Host', kind: 'host' },
  router: { name: 'Router', kind: 'router' },
  'access-point': { name: 'Access point', kind: 'router' },
  'cell-tower': { name: 'Cell tower', kind: 'router' },
  satellite: { name: 'Satellite', kind: 'router' },
}

export function typeOf({ icon, kind }: NetworkNode): NodeType {
  return icon ?? kind
}

function iconOf(type: NodeType): NodeIcon | undefined {
  return type === 'host' || type === 'router' ? undefined : type
}

const withoutNumber = (label: string): string => label.replace(/ \d+$/, '')

/** The label itself if no node has it, or else the first of "Phone 2", "Phone 3", … that is free. */
export function freeLabel({ nodes }: Scenario, wanted: string): string {
  const stem = withoutNumber(wanted).slice(0, LIMITS.labelCharacters - ` ${LIMITS.nodes}`.length)
  let label = wanted
  for (let number = 2; nodes.some((node) => node.label === label); number++) label = `${stem} ${number}`
  return label
}

/** A thing is named for what it is. A plain host or router goes by its id. */
function labelFor(scenario: Scenario, type: NodeType): string | undefined {
  return iconOf(type) && freeLabel(scenario, NODE_TYPES[type].name)
}

/** The new node is the last. */
export function addNode(scenario: Scenario, type: NodeType, position?: Point): Scenario {
  requireRoom(scenario, 'nodes')
  const { kind } = NODE_TYPES[type]
  const id = freeId(scenario.nodes, iconOf(type) ?? (kind === 'host' ? 'H' : 'R'))
  const node = patched<NetworkNode>(
    { id, kind },
    { label: labelFor(scenario, type), icon: iconOf(type), ...(position && rounded(position)) },
  )
  return { ...scenario, nodes: [...scenario.nodes, node] }
}

/** A node keeps a name that the user gave it. One that only says what it was says what it is now. */
export function setNodeType(scenario: Scenario, id: string, type: NodeType): Scenario {
  const node = scenario.nodes.find((each) => each.id === id)
  if (!node || typeOf(node) === type) return scenario
  const hasOwnName = node.label !== undefined && withoutNumber(node.label) !== NODE_TYPES[typeOf(node)].name
  const label = hasOwnName ? node.label : labelFor(scenario, type)
  return updateNode(scenario, id, { kind: NODE_TYPES[type].kind, icon: iconOf(type), label })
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
    return position ? { ...node, ...rounded(position) } : node
  })
  return { ...scenario, nodes }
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
