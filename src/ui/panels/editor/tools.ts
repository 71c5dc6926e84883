import { create } from 'zustand'
import type { Geometry } from '../network/geometry.ts'
import { findGaps, type Gap } from '../../../scenario/completeness.ts'
import { findSctpFlow } from '../../../scenario/edits/routing.ts'
import { flowName, pathNames } from '../../../scenario/names.ts'
import type { Scenario } from '../../../scenario/types.ts'
import { type Frame, NO_ZOOM, type Projection, type Zoom } from '../network/projection.ts'

export type Tool =
  | { kind: 'select' | 'host' | 'router' }
  /** `from` is the node picked first. */
  | { kind: 'link' | 'flow'; from?: string }
  | { kind: 'route'; flowId: string; pathIndex: number }

interface Editor {
  tool: Tool
  /** Whether the user has unfolded the tools, or taken one up. */
  isDrawing: boolean
  /** Fixed at the first edit, so that the picture does not shift under the pointer. Until then it fits the nodes. */
  frame: Frame | undefined
  zoom: Zoom
}

const UNTOUCHED: Editor = { tool: { kind: 'select' }, isDrawing: false, frame: undefined, zoom: NO_ZOOM }

export const useEditor = create<Editor>(() => UNTOUCHED)

export function resetEditor(): void {
  useEditor.setState(UNTOUCHED)
}

export function setTool(tool: Tool): void {
  useEditor.setState(({ isDrawing }) => ({ tool, isDrawing: isDrawing || tool.kind !== 'select' }))
}

export function setDrawing(isDrawing: boolean): void {
  useEditor.setState({ isDrawing, tool: UNTOUCHED.tool })
}

export function fitDrawing(): void {
  useEditor.setState({ frame: undefined, zoom: NO_ZOOM })
}

function instructionFor(tool: Tool, scenario: Scenario): string | undefined {
  switch (tool.kind) {
    case 'host':
    case 'router':
      return `Click where the ${tool.kind} should go`
    case 'link':
      return tool.from === undefined
        ? 'To make a link, drag from one node to another, or pick two'
        : 'Now pick the other end'
    case 'flow':
      return tool.from === undefined
        ? 'Pick the sending host. From or to a router, the flow is cross traffic'
        : 'Now pick the receiver'
    case 'route': {
      const flow = findSctpFlow(scenario, tool.flowId)
      const name = (flow && pathNames(scenario, flow)[tool.pathIndex]) ?? flowName({ id: tool.flowId })
      return `Click links that ${name} should take`
    }
    default:
      return undefined
  }
}

const TOOLS_THAT_MEND: Record<Gap['lacks'], Tool['kind'][]> = {
  host: ['host'],
  route: ['router', 'link'],
  flow: ['flow'],
}

/** How to use the tool in hand, and what the network lacks, unless that calls for another tool. */
export function hintFor(tool: Tool, scenario: Scenario): string {
  const gap = findGaps(scenario).find(
    ({ lacks }) => tool.kind === 'select' || TOOLS_THAT_MEND[lacks].includes(tool.kind),
  )
  return [gap?.message, instructionFor(tool, scenario)].filter(Boolean).join('. ')
}

export const ZOOM_RANGE: [number, number] = [0.25, 12]

export interface View {
  geometry: Geometry
  projection: Projection
}
