// What the pointer, the keys, the cards and the context menu can do to the drawing. Each is one step of Undo.
import { copyPart, type Part, pastePart, selfContained } from '../../../scenario/edits/copies.ts'
import { addFlow, changeFlowKind, removeFlow, renameFlow } from '../../../scenario/edits/flows.ts'
import { labelLink } from '../../../scenario/edits/labels.ts'
import { type Outage, setFirstOutage } from '../../../scenario/edits/link-state.ts'
import { removeLinks } from '../../../scenario/edits/links.ts'
import {
  addNode,
  moveNodes,
  type NodeType,
  type Point,
  removeNodes,
  updateNode,
} from '../../../scenario/edits/nodes.ts'
import { addPathThrough, reroutePath } from '../../../scenario/edits/paths.ts'
import { addTypicalLink } from '../../../scenario/edits/typical-links.ts'
import { isTransfer } from '../../../scenario/flow-kinds.ts'
import type { Flow, Scenario } from '../../../scenario/types.ts'
import { roundToFigures } from '../../../text/numbers.ts'
import { editNetwork, freePlace, NODE_SPACING } from '../../panels/editor/actions.ts'
import { fitDrawing, SELECT_TOOL, setTool, type Tool, useEditor } from '../../panels/editor/tools.ts'
import { positionsOf } from '../../panels/network/auto-layout.ts'
import { edit, useDocument } from '../../store/document.ts'
import { boxOf, centreOf, distance, GRID } from './layout.ts'
import {
  focusOn,
  idsOf,
  includes,
  isSame,
  type Item,
  itemsOf,
  selectItems,
  setPreview,
  useDrawing,
} from './store.ts'

const scenarioNow = (): Scenario => useDocument.getState().scenario
const selectedIds = (kind: Item['kind']): string[] => idsOf(useDrawing.getState().selected, kind)

function selectLast(kind: 'node' | 'link', scenario: Scenario | undefined): void {
  if (scenario) selectItems([{ kind, id: scenario[`${kind}s`].at(-1)!.id }], kind === 'link')
}

export function chooseTool(tool: Tool): void {
  setTool(tool)
  setPreview(undefined)
  if (tool.kind !== 'select') selectItems([])
}

/** The first flow is multipath, and the next is likely to be its rival. */
export function flowTool(): Tool & { kind: 'flow' } {
  return { kind: 'flow', flowKind: scenarioNow().flows.some(isTransfer) ? 'tcp' : 'sctp' }
}

/** Without a place, the node takes a free one. */
export function place(type: NodeType, at?: Point): void {
  selectLast(
    'node',
    editNetwork((scenario) => addNode(scenario, type, at ?? freePlace(scenario, type))),
  )
  if (!at) fitDrawing()
}

export function link(from: string, to: string): void {
  selectLast(
    'link',
    editNetwork((scenario) => addTypicalLink(scenario, from, to)),
  )
}

export function linkToNewRouter(from: string, at?: Point): void {
  const linked = editNetwork((scenario) => {
    const added = addNode(scenario, 'router', at ?? freePlace(scenario, 'router'))
    return addTypicalLink(added, from, added.nodes.at(-1)!.id)
  })
  selectLast('link', linked)
  if (!at) fitDrawing()
}

/** Joins two nodes with what the tool in hand makes: a flow, or else a link. */
export function join(from: string, to: string): void {
  const { tool } = useEditor.getState()
  if (tool.kind === 'link' || tool.kind === 'flow') setTool({ ...tool, from: undefined })
  if (from === to) return
  if (tool.kind !== 'flow') return link(from, to)
  const flow = edit((scenario) => addFlow(scenario, tool.flowKind, from, to))?.flows.at(-1)
  if (!flow) return
  setTool(SELECT_TOOL)
  selectItems([{ kind: 'flow', id: flow.id }], false)
}

/** A click on an item, or Enter on it. What that does depends on the tool. */
export function pick(item: Item, addsToSelection = false): void {
  const { tool } = useEditor.getState()
  const { selected } = useDrawing.getState()
  if (tool.kind === 'route') {
    if (item.kind === 'link') edit((scenario) => reroutePath(scenario, tool.flowId, tool.pathIndex, item.id))
  } else if (item.kind === 'node' && (tool.kind === 'link' || tool.kind === 'flow')) {
    if (tool.from === undefined) chooseTool({ ...tool, from: item.id })
    else join(tool.from, item.id)
  } else {
    setTool(SELECT_TOOL)
    if (!addsToSelection) selectItems([item])
    else if (includes(selected, item)) selectItems(selected.filter((each) => !isSame(each, item)))
    else selectItems([...selected, item])
  }
}

export function selectAll(): void {
  setTool(SELECT_TOOL)
  selectItems(itemsOf(scenarioNow()))
}

export function startRenaming(item: Item): void {
  useDrawing.setState({ selected: [item], showsCard: false, renaming: item })
}

/** A flow's name is its id. It stays selected, and followed if it was. */
function setFlowName(id: string, name: string): void {
  const newId = name.normalize('NFC')
  if (!newId || !edit((scenario) => renameFlow(scenario, id, newId))) return
  if (useDocument.getState().flowId === id) useDocument.setState({ flowId: newId })
  selectItems([{ kind: 'flow', id: newId }], useDrawing.getState().showsCard)
}

/** An empty name takes the name of a node or link away. */
export function rename({ kind, id }: Item, name: string): void {
  if (kind === 'flow') return setFlowName(id, name)
  edit((scenario) =>
    kind === 'link' ? labelLink(scenario, id, name) : updateNode(scenario, id, { label: name || undefined }),
  )
}

export function move(places: Map<string, Point>, gesture?: string): void {
  editNetwork((scenario) => moveNodes(scenario, places), gesture)
}

/** Where the selected nodes would be if they were moved by so much. */
export function placesMovedBy(offset: Point): Map<string, Point> {
  const ids = selectedIds('node')
  const chosen = [...positionsOf(scenarioNow())].filter(([id]) => ids.includes(id))
  return new Map(chosen.map(([id, { x, y }]) => [id, { x: x + offset.x, y: y + offset.y }]))
}

export function removeSelected(): void {
  if (useDrawing.getState().selected.length === 0) return
  editNetwork((scenario) => {
    const rest = removeNodes(removeLinks(scenario, selectedIds('link')), selectedIds('node'))
    return selectedIds('flow').reduce(removeFlow, rest)
  })
  selectItems([])
  focusOn()
}

function selectedPart(): Part {
  const scenario = scenarioNow()
  const chosen = { nodes: selectedIds('node'), links: selectedIds('link'), flows: selectedIds('flow') }
  return copyPart(moveNodes(scenario, positionsOf(scenario)), chosen)
}

/** Straight down from the originals, as far as it takes to cover no node. */
function freeOffset(places: Point[]): Point {
  const taken = [...positionsOf(scenarioNow()).values()]
  const covers = (down: number): boolean =>
    places.some(({ x, y }) => taken.some((node) => distance(node, { x, y: y + down }) < NODE_SPACING))
  let y = 0
  while (covers(y)) y += GRID
  return { x: 0, y }
}

function insert(part: Part, at?: Point): void {
  if (itemsOf(part).length === 0) return
  const places = part.nodes.map(({ x = 0, y = 0 }) => ({ x, y }))
  const centre = centreOf(boxOf(places))
  const offset = at ? { x: at.x - centre.x, y: at.y - centre.y } : freeOffset(places)
  const before = itemsOf(scenarioNow())
  const pasted = editNetwork((scenario) => pastePart(scenario, part, offset))
  if (pasted)
    selectItems(
      itemsOf(pasted).filter((item) => !includes(before, item)),
      places.length === 0,
    )
}

export function duplicate(): void {
  insert(selectedPart())
}

/** It lasts for as long as the page, so a part can be pasted into another scenario. */
let clipboard: { part: Part; workId: string } | undefined

export function canPaste(): boolean {
  return clipboard !== undefined
}

export function copy(): void {
  const part = selectedPart()
  if (itemsOf(part).length > 0) clipboard = { part, workId: useDocument.getState().workId }
}

export function paste(at?: Point): void {
  if (!clipboard) return
  const { part, workId } = clipboard
  insert(workId === useDocument.getState().workId ? part : selfContained(part), at)
}

export async function tidy(): Promise<void> {
  const { tidyPositions } = await import('./tidy.ts')
  if (editNetwork((scenario) => moveNodes(scenario, tidyPositions(scenario)))) fitDrawing()
}

export function addAsPath(flowId: string, linkId: string): void {
  edit((scenario) => addPathThrough(scenario, flowId, linkId))
}

/** A third of the way through the run, which leaves time to see what follows. */
export function usualCutSeconds({ durationSeconds }: Scenario): number {
  return roundToFigures(durationSeconds / 3, 1)
}

export function setOutage(linkIds: string[], outage: Outage | undefined): void {
  edit((scenario) => linkIds.reduce((edited, id) => setFirstOutage(edited, id, outage), scenario))
}

export function setFlowKind(flowId: string, kind: Flow['kind']): void {
  const index = scenarioNow().flows.findIndex(({ id }) => id === flowId)
  const flow = edit((scenario) => changeFlowKind(scenario, flowId, kind))?.flows[index]
  if (flow) selectItems([{ kind: 'flow', id: flow.id }], useDrawing.getState().showsCard)
}
