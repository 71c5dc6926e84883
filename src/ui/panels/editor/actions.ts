// Edits of the network that the drawing, the inspector and the table share.
import { removeEvent } from '../../../scenario/edits/events.ts'
import { addFlow, proposePaths, removeFlow } from '../../../scenario/edits/flows.ts'
import { removeLinks } from '../../../scenario/edits/links.ts'
import {
  addNode,
  moveNodes,
  NODE_TYPES,
  type NodeType,
  type Point,
  removeNodes,
} from '../../../scenario/edits/nodes.ts'
import { addTypicalLink } from '../../../scenario/edits/typical-links.ts'
import { isTransfer } from '../../../scenario/flow-kinds.ts'
import type { Flow, Scenario } from '../../../scenario/types.ts'
import { edit } from '../../store/document.ts'
import { select, type Selection } from '../../store/focus.ts'
import { followFlow } from '../../store/followed.ts'
import { positionsOf, SHEET } from '../network/auto-layout.ts'
import { fitDrawing } from './tools.ts'

/** Nearer than this, two nodes or their names would overlap. */
export const NODE_SPACING = 100

/** Nodes that were laid out automatically keep their places from now on, and a flow without a path gets some if it can. */
export function editNetwork(
  change: (scenario: Scenario) => Scenario,
  gesture?: string,
): Scenario | undefined {
  return edit((scenario) => {
    const changed = change(moveNodes(scenario, positionsOf(scenario)))
    return changed.flows.reduce((routed, { id }) => proposePaths(routed, id), changed)
  }, gesture)
}

/** Hosts take the two ends of the network first, and routers its middle. */
export function freePlace(scenario: Scenario, type: NodeType): Point {
  const taken = [...positionsOf(scenario).values()]
  const left = taken.length > 0 ? Math.min(...taken.map(({ x }) => x)) : 0
  const right = Math.max(left + SHEET.width, ...taken.map(({ x }) => x))
  const columns = NODE_TYPES[type].kind === 'host' ? [left, right] : [(left + right) / 2]
  for (let row = 0; ; row++) {
    const y = (taken[0]?.y ?? 0) + Math.ceil(row / 2) * (row % 2 ? -1 : 1) * NODE_SPACING
    const x = columns.find((x) => taken.every((node) => Math.hypot(node.x - x, node.y - y) >= NODE_SPACING))
    if (x !== undefined) return { x, y }
  }
}

export function placeNode(type: NodeType): void {
  if (editNetwork((scenario) => addNode(scenario, type, freePlace(scenario, type)))) fitDrawing()
}

export function connect(from: string, to: string): void {
  editNetwork((scenario) => addTypicalLink(scenario, from, to))
}

export function startFlow(from: string, to: string, kind: Flow['kind']): void {
  const flow = edit((scenario) => addFlow(scenario, kind, from, to))?.flows.at(-1)
  if (flow && isTransfer(flow)) followFlow(flow.id)
  else if (flow) select({ kind: 'flow', id: (flow as Flow).id })
}

export function remove(selection: Selection): void {
  if (selection.kind === 'packet') return
  if (selection.kind === 'event') edit((scenario) => removeEvent(scenario, selection.index))
  else if (selection.kind === 'flow') edit((scenario) => removeFlow(scenario, selection.id))
  else
    editNetwork((scenario) =>
      (selection.kind === 'node' ? removeNodes : removeLinks)(scenario, [selection.id]),
    )
  select(null)
}
