import { addFlow, removeFlow } from '../../../scenario/edits/flows.ts'
import { removeEvent } from '../../../scenario/edits/events.ts'
import { addLink, duplicateLink, removeLinks } from '../../../scenario/edits/links.ts'
import { addNode, duplicateNodes, moveNodes, type Point, removeNodes } from '../../../scenario/edits/nodes.ts'
import { addPath } from '../../../scenario/edits/paths.ts'
import { routeThrough, spareRoute } from '../../../scenario/edits/route-search.ts'
import { proposePaths, setRoute } from '../../../scenario/edits/routing.ts'
import { ScenarioError } from '../../../scenario/error.ts'
import { LIMITS } from '../../../scenario/limits.ts'
import { linkName } from '../../../scenario/names.ts'
import type { Flow, NetworkNode, Scenario } from '../../../scenario/types.ts'
import { edit, useDocument } from '../../store/document.ts'
import { select, type Selection } from '../../store/focus.ts'
import { followedFlow, followFlow } from '../../store/followed.ts'
import { notify } from '../../store/notices.ts'
import { positionsOf, SHEET } from '../network/auto-layout.ts'
import { frameAround } from '../network/projection.ts'
import { fitDrawing, setTool, useEditor } from './tools.ts'
import { hasPaths, isTransfer, routesOf } from '../../../scenario/flow-kinds.ts'

const COPY_OFFSET = { x: 0, y: 50 }

/** An edit of the drawing. Nodes that were laid out automatically keep their places from then on. */
function draw(change: (scenario: Scenario) => Scenario, gesture?: string): Scenario | undefined {
  const positions = positionsOf(useDocument.getState().scenario)
  if (!useEditor.getState().frame) useEditor.setState({ frame: frameAround(positions) })
  return edit((scenario) => change(moveNodes(scenario, positions)), gesture)
}

/** Hosts take the two ends of the sheet first, and routers its middle. */
function freePlace(scenario: Scenario, kind: NetworkNode['kind']): Point {
  const positions = positionsOf(scenario)
  const { centre } = useEditor.getState().frame ?? frameAround(positions)
  const columns = kind === 'host' ? [-0.5, 0.5] : [0]
  for (let row = 0; ; row++) {
    const y = centre.y + Math.ceil(row / 2) * (row % 2 ? -1 : 1) * SHEET.height * 0.5
    for (const x of columns.map((share) => centre.x + share * SHEET.width)) {
      if ([...positions.values()].every((taken) => Math.hypot(taken.x - x, taken.y - y) > 45)) return { x, y }
    }
  }
}

/** Gives the new node's id. */
export function placeNode(kind: NetworkNode['kind'], position?: Point): string | undefined {
  const id = draw((scenario) => addNode(scenario, kind, position ?? freePlace(scenario, kind)))?.nodes.at(
    -1,
  )?.id
  if (id === undefined) return undefined
  select({ kind: 'node', id })
  if (!position) fitDrawing()
  return id
}

export function moveNode(id: string, position: Point): void {
  draw((scenario) => moveNodes(scenario, new Map([[id, position]])), `move ${id}`)
}

export function connect(from: string, to: string): void {
  const withPaths = (linked: Scenario): Scenario =>
    linked.flows.reduce((each, { id }) => proposePaths(each, id), linked)
  const scenario = draw((before) => withPaths(addLink(before, from, to)))
  const link = scenario?.links.at(-1)
  if (!scenario || !link) return
  select({ kind: 'link', id: link.id })
  const flow = followedFlow(scenario)
  if (!flow || flow.paths.length >= LIMITS.pathsPerFlow) return
  if (!spareRoute(scenario, flow)?.includes(link.id)) return
  notify('info', 'The new link opens another route for the flow.', {
    label: 'Use it as a path',
    run: () => edit((now) => addPath(now, flow.id)),
  })
}

export function startFlow(from: string, to: string, kind?: Flow['kind']): void {
  const { nodes } = useDocument.getState().scenario
  const joinsHosts = nodes.every((node) => node.kind === 'host' || (node.id !== from && node.id !== to))
  const flow = edit((scenario) =>
    addFlow(scenario, kind ?? (joinsHosts ? 'sctp' : 'cbr'), from, to),
  )?.flows.at(-1)
  if (!flow) return
  setTool({ kind: 'select' })
  if (isTransfer(flow)) followFlow(flow.id)
  else select({ kind: 'flow', id: flow.id })
}

function reroute(flowId: string, pathIndex: number, linkId: string): void {
  edit((scenario) => {
    const flow = scenario.flows.find(({ id }) => id === flowId)
    if (!flow) return scenario
    const routes = routesOf(scenario, flow)
    if (hasPaths(flow) && !routes[pathIndex]) return scenario
    const route = routeThrough(
      scenario,
      flow,
      linkId,
      routes[pathIndex],
      routes.toSpliced(pathIndex, 1).flat(),
    )
    if (!route)
      throw new ScenarioError(
        `No route between the flow’s ends leads over ${linkName(scenario, linkId)}. Only routers forward.`,
      )
    return setRoute(scenario, flowId, pathIndex, route)
  })
}

/** A click on a node or link, or Enter on it: what that does depends on the tool. */
export function pick(kind: 'node' | 'link', id: string): void {
  const { tool } = useEditor.getState()
  if (kind === 'link' && tool.kind === 'route') reroute(tool.flowId, tool.pathIndex, id)
  else if (kind === 'link' || (tool.kind !== 'link' && tool.kind !== 'flow')) select({ kind, id })
  else if (tool.from === undefined) setTool({ ...tool, from: id })
  else join(tool.kind, tool.from, id)
}

export function join(kind: 'link' | 'flow', from: string, to: string): void {
  if (useEditor.getState().tool.kind === kind) setTool({ kind })
  if (from !== to) (kind === 'link' ? connect : startFlow)(from, to)
}

export function duplicate({ kind, id }: { kind: 'node' | 'link'; id: string }): void {
  const scenario = draw((before) =>
    kind === 'node' ? duplicateNodes(before, [id], COPY_OFFSET) : duplicateLink(before, id),
  )
  const copy = scenario?.[kind === 'node' ? 'nodes' : 'links'].at(-1)
  if (copy) select({ kind, id: copy.id })
  if (kind === 'node') fitDrawing()
}

export function remove(selection: Selection): void {
  if (selection.kind === 'packet') return
  if (selection.kind === 'event') edit((scenario) => removeEvent(scenario, selection.index))
  else if (selection.kind === 'flow') edit((scenario) => removeFlow(scenario, selection.id))
  else draw((scenario) => (selection.kind === 'node' ? removeNodes : removeLinks)(scenario, [selection.id]))
  select(null)
}
