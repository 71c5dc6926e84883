import { least } from 'd3'
import { List, Maximize, Pencil, Redo2, Undo2, ZoomIn, ZoomOut } from 'lucide-react'
import {
  type MouseEvent,
  type ReactElement,
  type RefObject,
  type SVGProps,
  useEffect,
  useMemo,
  useRef,
} from 'react'
import { useStore } from 'zustand'
import type { Point } from '../../../scenario/edits/nodes.ts'
import { Button, IconButton } from '../../kit/controls/Button.tsx'
import { type Size, useSize } from '../../kit/canvas/useCanvas.ts'
import { useAppearance } from '../../store/appearance.ts'
import { select, type Selection, useFocus } from '../../store/focus.ts'
import { useLayout } from '../../store/layout.ts'
import { setPlaying, usePlayback } from '../../store/playback.ts'
import { useIsNetworkLocked } from '../../store/quiz.ts'
import { useRun } from '../../store/run.ts'
import { redo, undo, useDocument } from '../../store/document.ts'
import { PALETTES } from '../../kit/styles/palette.ts'
import { type Geometry, geometryOf } from '../network/geometry.ts'
import { placeLabels } from '../network/labels.ts'
import { NetworkLayers, sceneOf, sheetStyle } from '../network/NetworkPicture.tsx'
import { spritesAt } from '../network/sprites.ts'
import './editor.css'
import { fitDrawing, NO_ZOOM, PICTURE_ZOOM_RANGE, setDrawing, useEditor, zoomedAbout } from './tools.ts'

const PACKET_REACH_PX = 5
const ZOOM_STEP = 1.4
/** The first picture does not need d3's zoom, so it loads afterwards, or when a pointer comes. */
const LOAD_AFTER_MS = 1500

function packetAt(geometry: Geometry, { x, y }: Point): number | undefined {
  const { run } = useRun.getState()
  if (!run) return undefined
  const scene = sceneOf(run, geometry, placeLabels(geometry, []), PALETTES.light)
  const near = spritesAt(scene, usePlayback.getState().seconds).filter(
    (sprite) =>
      sprite.row !== undefined &&
      Math.abs(sprite.x - x) <= sprite.width / 2 + PACKET_REACH_PX &&
      Math.abs(sprite.y - y) <= sprite.height / 2 + PACKET_REACH_PX,
  )
  const row = least(near, (sprite) => Math.hypot(sprite.x - x, sprite.y - y))?.row
  return row === undefined ? undefined : run.detail.hops.packetId[row]
}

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
  const isMoved = useEditor(({ zoom }) => zoom !== NO_ZOOM)
  const zoomBy = (factor: number): void =>
    useEditor.setState(({ zoom }) => ({
      zoom: zoomedAbout(zoom, factor, { x: size.width / 2, y: size.height / 2 }, PICTURE_ZOOM_RANGE),
    }))
  return (
    <div className="picture-buttons screen-only" role="group" aria-label="View tools">
      {!isLocked && (
        <Button title="Draw hosts, routers, links and flows" onClick={() => setDrawing(true)}>
          <Pencil aria-hidden />
          <span>Draw</span>
        </Button>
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
  const { scale } = useAppearance()
  const hasButtons = useLayout(({ mode, panels }) => mode !== 'present' && panels[mode].includes('controls'))
  const zoom = useEditor((editor) => editor.zoom)
  const selection = useFocus((focus) => focus.selection)
  const [sheet, size] = useSize<HTMLDivElement>()
  const [geometry] = useMemo(
    () => geometryOf(scenario, size, scale, undefined, zoom),
    [scenario, size, scale, zoom],
  )
  usePanAndZoom(sheet)
  // A packet moves on between the press and the release, so the press picks it.
  const pressedPacket = useRef<number>(undefined)

  const placeOf = (event: MouseEvent): Point => {
    const { left, top } = (sheet.current as HTMLDivElement).getBoundingClientRect()
    return { x: event.clientX - left, y: event.clientY - top }
  }
  const onClick = (event: MouseEvent): void => {
    const { kind, id } = (event.target as Element).closest<SVGElement>('[data-kind]')?.dataset ?? {}
    const packetId = pressedPacket.current
    pressedPacket.current = undefined
    if (packetId !== undefined) inspect({ kind: 'packet', packetId })
    else inspect(id === undefined ? null : { kind: kind as 'node' | 'link', id })
  }
  const propsOf = (kind: 'node' | 'link', id: string, description: string): SVGProps<SVGGElement> => ({
    role: 'button',
    tabIndex: 0,
    'aria-label': description,
    'aria-pressed': selection?.kind === kind && selection.id === id,
    onKeyDown: ({ key }) => key === 'Enter' && inspect({ kind, id }),
    ...{ 'data-kind': kind, 'data-id': id },
  })

  return (
    <div className="editor">
      {hasButtons && <PictureButtons size={size} />}
      <div
        className="network-sheet"
        style={sheetStyle(scenario)}
        ref={sheet}
        onPointerDown={(event) => (pressedPacket.current = packetAt(geometry, placeOf(event)))}
        onClick={onClick}
      >
        {size.width > 0 && <NetworkLayers {...{ scenario, run, geometry, propsOf }} />}
      </div>
    </div>
  )
}
