import {
  ArrowRightLeft,
  ChevronUp,
  Circle,
  List,
  Maximize,
  MousePointer2,
  Pencil,
  Redo2,
  Slash,
  Square,
  Undo2,
  ZoomIn,
  ZoomOut,
} from 'lucide-react'
import { memo, type ReactElement } from 'react'
import { useStore } from 'zustand'
import { findGaps } from '../../../scenario/completeness.ts'
import { Button, IconButton } from '../../kit/controls/Button.tsx'
import type { Size } from '../../kit/canvas/useCanvas.ts'
import { useAppearance } from '../../store/appearance.ts'
import { select } from '../../store/focus.ts'
import { setPlaying } from '../../store/playback.ts'
import { redo, undo, useDocument } from '../../store/document.ts'
import { NO_ZOOM } from '../network/projection.ts'
import { placeNode } from './actions.ts'
import { fitDrawing, setDrawing, setTool, useEditor, ZOOM_RANGE } from './tools.ts'

export const TOOLS = [
  { kind: 'select', key: 'v', word: 'Select', label: 'Select and move', icon: MousePointer2 },
  { kind: 'host', key: 'h', word: 'Host', label: 'Add a host', icon: Square },
  { kind: 'router', key: 'r', word: 'Router', label: 'Add a router', icon: Circle },
  { kind: 'link', key: 'l', word: 'Link', label: 'Add a link', icon: Slash },
  { kind: 'flow', key: 'f', word: 'Flow', label: 'Add a flow', icon: ArrowRightLeft },
] as const

const ZOOM_STEP = 1.4

/** The keyboard has no place to click, so from there a node is added at once. */
export function chooseTool(kind: (typeof TOOLS)[number]['kind'], byKeyboard: boolean): void {
  useEditor.setState({ isDrawing: true })
  if (byKeyboard && (kind === 'host' || kind === 'router')) placeNode(kind)
  else setTool({ kind })
}

function zoomBy(factor: number, { width, height }: Size): void {
  useEditor.setState(({ zoom: { k, x, y } }) => {
    const by = Math.max(ZOOM_RANGE[0], Math.min(ZOOM_RANGE[1], k * factor)) / k
    return { zoom: { k: k * by, x: width / 2 + (x - width / 2) * by, y: height / 2 + (y - height / 2) * by } }
  })
}

/** The tools are folded away until they are asked for, or the network cannot run without them. */
function useUnfolded(): Record<'isUnfolded' | 'isUnfinished', boolean> {
  const isUnfinished = useDocument(({ scenario }) => findGaps(scenario).length > 0)
  return { isUnfolded: useEditor(({ isDrawing }) => isDrawing) || isUnfinished, isUnfinished }
}

export const DrawingTools = memo(function DrawingTools(): ReactElement {
  const current = useEditor(({ tool }) => tool.kind)
  const { isUnfolded, isUnfinished } = useUnfolded()
  return (
    <div className="toolbar" role="group" aria-label="Drawing tools">
      <Button
        className="tool fold"
        title={isUnfolded ? 'Put the tools away' : 'Add hosts, routers, links and flows'}
        aria-expanded={isUnfolded}
        disabled={isUnfinished}
        onClick={() => setDrawing(!isUnfolded)}
      >
        {isUnfolded ? <ChevronUp aria-hidden /> : <Pencil aria-hidden />}
        <span>Draw</span>
      </Button>
      {isUnfolded &&
        TOOLS.map(({ kind, key, word, label, icon: Icon }) => (
          <Button
            key={kind}
            className="tool"
            aria-label={label}
            title={`${label} (${key.toUpperCase()})`}
            aria-pressed={kind === current}
            onClick={(event) => chooseTool(kind, event.detail === 0)}
          >
            <Icon aria-hidden />
            <span>{word}</span>
          </Button>
        ))}
    </div>
  )
})

function listPackets(): void {
  setPlaying(false)
  select({ kind: 'packet', packetId: null })
}

export const ViewTools = memo(function ViewTools({ size }: { size: Size }): ReactElement {
  const locked = useAppearance((appearance) => appearance.locked)
  const canUndo = useStore(useDocument.temporal, ({ pastStates }) => pastStates.length > 0)
  const canRedo = useStore(useDocument.temporal, ({ futureStates }) => futureStates.length > 0)
  const { isUnfolded } = useUnfolded()
  const isMoved = useEditor(({ zoom, frame }) => zoom !== NO_ZOOM || frame !== undefined)
  return (
    <div className="toolbar" role="group" aria-label="View tools">
      {!locked && (isUnfolded || canUndo || canRedo) && (
        <>
          <IconButton className="quiet" label="Undo" icon={Undo2} disabled={!canUndo} onClick={undo} />
          <IconButton className="quiet" label="Redo" icon={Redo2} disabled={!canRedo} onClick={redo} />
        </>
      )}
      {(isUnfolded || isMoved || locked) && (
        <>
          <IconButton className="quiet" label="Fit the network" icon={Maximize} onClick={fitDrawing} />
          <IconButton
            className="quiet"
            label="Zoom in"
            icon={ZoomIn}
            onClick={() => zoomBy(ZOOM_STEP, size)}
          />
          <IconButton
            className="quiet"
            label="Zoom out"
            icon={ZoomOut}
            onClick={() => zoomBy(1 / ZOOM_STEP, size)}
          />
        </>
      )}
      <IconButton
        className={isUnfolded || locked ? 'quiet' : 'quiet shy'}
        label="List the packets under way"
        icon={List}
        onClick={listPackets}
      />
    </div>
  )
})
