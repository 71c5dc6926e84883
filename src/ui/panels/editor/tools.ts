import { create } from 'zustand'
import { runnablePart } from '../../../scenario/completeness.ts'
import type { NodeType } from '../../../scenario/edits/nodes.ts'
import { scenarioOf } from '../../../scenario/presets/parallel-paths.ts'
import type { Flow } from '../../../scenario/types.ts'
import { openScenario, useDocument } from '../../store/document.ts'
import { useLayout } from '../../store/layout.ts'
import { useIsNetworkLocked } from '../../store/quiz.ts'
import { showView } from '../../store/views.ts'

/** In the link and flow tools, `from` is the node that was picked first. */
export type Tool =
  | { kind: 'select' }
  | { kind: 'node'; type: NodeType }
  | { kind: 'link'; from?: string }
  | { kind: 'flow'; flowKind: Flow['kind']; from?: string }
  | { kind: 'route'; flowId: string; pathIndex: number }

/** A point is shown at `k` times its place, plus `x` and `y`. */
export interface Zoom {
  k: number
  x: number
  y: number
  /** The drawing's scale downwards, as a multiple of `k`. */
  stretch?: number
}

export const NO_ZOOM: Zoom = { k: 1, x: 0, y: 0 }
export const PICTURE_ZOOM_RANGE: [number, number] = [0.25, 12]
export const SELECT_TOOL: Tool = { kind: 'select' }

interface Editor {
  /** Whether the user chose to draw or to watch. Undefined leaves it to the scenario. */
  wantsDrawing: boolean | undefined
  tool: Tool
  /** Of the running picture. */
  zoom: Zoom
  /** Of the drawing. Undefined asks for it to be fitted. */
  drawingZoom: Zoom | undefined
}

const UNTOUCHED: Editor = {
  wantsDrawing: undefined,
  tool: SELECT_TOOL,
  zoom: NO_ZOOM,
  drawingZoom: undefined,
}

export const useEditor = create<Editor>(() => UNTOUCHED)

export function resetEditor(): void {
  useEditor.setState(UNTOUCHED)
}

/** Whether the drawing takes the place of Watch. A scenario that had nothing to run when it was opened starts there. */
export function useIsDrawing(): boolean {
  const wantsDrawing = useEditor((editor) => editor.wantsDrawing)
  const openedEmpty = useDocument(
    ({ opened, view }) => view === 'watch' && opened !== null && runnablePart(opened).flows.length === 0,
  )
  const isPage = useLayout(({ mode }) => mode === 'page')
  const isLocked = useIsNetworkLocked()
  return !isLocked && (wantsDrawing ?? (openedEmpty && isPage))
}

export function setDrawing(wantsDrawing: boolean): void {
  useEditor.setState({ wantsDrawing, tool: SELECT_TOOL, zoom: NO_ZOOM })
}

/** Opens an empty sheet. Undo brings the scenario before it back. */
export function startEmpty(): void {
  openScenario(scenarioOf({ nodes: [], links: [], flows: [] }))
  showView('watch')
}

/** A tool is used in the drawing, so taking one up goes there. */
export function setTool(tool: Tool): void {
  useEditor.setState({ tool, wantsDrawing: true })
}

export function fitDrawing(): void {
  useEditor.setState({ zoom: NO_ZOOM, drawingZoom: undefined })
}

/** Zooms by a factor, as far as the range allows, and keeps one point of the screen where it is. */
export function zoomedAbout(
  { k, x, y, stretch }: Zoom,
  factor: number,
  about: { x: number; y: number },
  [least, most]: [number, number],
): Zoom {
  const by = Math.max(Math.min(least, k), Math.min(most, k * factor)) / k
  return { k: k * by, x: about.x + (x - about.x) * by, y: about.y + (y - about.y) * by, stretch }
}
