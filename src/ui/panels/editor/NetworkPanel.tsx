import { List, Maximize, Pencil, Redo2, Undo2, ZoomIn, ZoomOut } from 'lucide-react'
import { type ReactElement, type RefObject, useEffect } from 'react'
import { useStore } from 'zustand'
import { IconButton } from '../../kit/controls/Button.tsx'
import { type Size, useSize } from '../../kit/canvas/useCanvas.ts'
import { select, type Selection } from '../../store/focus.ts'
import { useLayout } from '../../store/layout.ts'
import { setPlaying } from '../../store/playback.ts'
import { useIsNetworkLocked } from '../../store/quiz.ts'
import { useRun } from '../../store/run.ts'
import { redo, undo, useDocument } from '../../store/document.ts'
import { NetworkPicture } from '../pipes/NetworkPicture.tsx'
import './editor.css'
import { fitDrawing, NO_ZOOM, PICTURE_ZOOM_RANGE, setDrawing, useEditor, zoomedAbout } from './tools.ts'

const ZOOM_STEP = 1.4
/** The first picture does not need d3's zoom, so it loads afterwards, or when a pointer comes. */
const LOAD_AFTER_MS = 1500

/** The element has `data-gestures` once it can be moved and zoomed. */
function usePanAndZoom(ref: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const element = ref.current as HTMLElement
    const mounted = new AbortController()
    const { signal } = mounted
    const load = async (): Promise<void> => {
      // If that fails, the next pointer tries again.
      const panZoom = await import('./pan-zoom.ts').catch(() => undefined)
      if (!panZoom || signal.aborted || 'gestures' in element.dataset) return
      panZoom.attachPanAndZoom(element, signal)
      element.dataset.gestures = ''
    }
    const timer = setTimeout(load, LOAD_AFTER_MS)
    element.addEventListener('pointerenter', load, { signal })
    return () => {
      clearTimeout(timer)
      mounted.abort()
      delete element.dataset.gestures
    }
  }, [ref])
}

/** A packet stands still while it is inspected. */
function inspect(picked: Selection | null): void {
  if (picked?.kind === 'packet') setPlaying(false)
  select(picked)
}

/** Those that are seldom needed show only under the pointer or with the focus. */
function PictureButtons({ size }: { size: Size }): ReactElement {
  const isLocked = useIsNetworkLocked()
  const canUndo = useStore(useDocument.temporal, ({ pastStates }) => pastStates.length > 0)
  const canRedo = useStore(useDocument.temporal, ({ futureStates }) => futureStates.length > 0)
  // An embedded page has no tabs to reach the drawing by.
  const isEmbedded = useLayout(({ mode }) => mode === 'embed')
  const isLesson = useDocument(({ view }) => view === 'lessons')
  const isMoved = useEditor(({ zoom }) => zoom !== NO_ZOOM)
  const zoomBy = (factor: number): void =>
    useEditor.setState(({ zoom }) => ({
      zoom: zoomedAbout(zoom, factor, { x: size.width / 2, y: size.height / 2 }, PICTURE_ZOOM_RANGE),
    }))
  return (
    <div className="picture-buttons screen-only" role="group" aria-label="View tools">
      {!isLocked && isEmbedded && !isLesson && (
        <IconButton className="quiet" label="Draw" icon={Pencil} onClick={() => setDrawing(true)} />
      )}
      {!isLocked && (canUndo || canRedo) && (
        <>
          <IconButton className="quiet" label="Undo" icon={Undo2} disabled={!canUndo} onClick={undo} />
          <IconButton className="quiet" label="Redo" icon={Redo2} disabled={!canRedo} onClick={redo} />
        </>
      )}
      <IconButton
        className="quiet shy"
        label="List the packets under way"
        icon={List}
        onClick={() => inspect({ kind: 'packet', packetId: null })}
      />
      <IconButton className="quiet shy" label="Zoom in" icon={ZoomIn} onClick={() => zoomBy(ZOOM_STEP)} />
      {isMoved && (
        <>
          <IconButton
            className="quiet"
            label="Zoom out"
            icon={ZoomOut}
            onClick={() => zoomBy(1 / ZOOM_STEP)}
          />
          <IconButton className="quiet" label="Fit the network" icon={Maximize} onClick={fitDrawing} />
        </>
      )}
    </div>
  )
}

/** The running picture, in which a click opens a packet, a link or a node in the inspector. */
export function NetworkPanel(): ReactElement {
  const scenario = useDocument((state) => state.scenario)
  const run = useRun((state) => state.run)
  const hasButtons = useLayout(({ mode, panels }) => mode !== 'present' && panels[mode].includes('controls'))
  const zoom = useEditor((editor) => editor.zoom)
  const [frame, size] = useSize<HTMLDivElement>()
  usePanAndZoom(frame)
  return (
    <div className="editor">
      {hasButtons && <PictureButtons size={size} />}
      <div className="editor-picture" ref={frame}>
        <NetworkPicture {...{ scenario, run, zoom }} onPick={inspect} />
      </div>
    </div>
  )
}
