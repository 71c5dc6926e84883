import { least } from 'd3'
import { type MouseEvent, type ReactElement, type SVGProps, useLayoutEffect, useMemo, useRef } from 'react'
import type { Point } from '../../../scenario/edits/nodes.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { useSize } from '../../kit/canvas/useCanvas.ts'
import { useAppearance } from '../../store/appearance.ts'
import { select, useFocus } from '../../store/focus.ts'
import { useLayout } from '../../store/layout.ts'
import { setPlaying, usePlayback } from '../../store/playback.ts'
import { useRun } from '../../store/run.ts'
import { useDocument } from '../../store/document.ts'
import { PALETTES } from '../../kit/styles/palette.ts'
import { type Geometry, geometryOf, nodeAt, type NodeShape } from '../network/geometry.ts'
import { placeLabels } from '../network/labels.ts'
import { NetworkLayers, sceneOf, sheetStyle } from '../network/NetworkPicture.tsx'
import { spritesAt } from '../network/sprites.ts'
import { pick, placeNode } from './actions.ts'
import { onEditorKey } from './editor-keys.ts'
import './editor.css'
import { DrawingTools, ViewTools } from './Toolbars.tsx'
import { hintFor, setTool, useEditor } from './tools.ts'
import { useGestures } from './useGestures.ts'

const PACKET_REACH_PX = 5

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

/** The handle of a selected node, from which a link is pulled. */
function Port({ shape: { node, x, y, height } }: { shape: NodeShape }): ReactElement {
  return (
    <g className="port" data-port={node.id} transform={`translate(${x} ${y + height / 2 + 3})`} aria-hidden>
      <title>Drag to another node to make a link</title>
      <circle r={8} />
      <path d="M-4,0H4M0,-4V4" />
    </g>
  )
}

export function NetworkPanel(): ReactElement {
  const scenario = useDocument((state) => state.scenario)
  const run = useRun((state) => state.run)
  const { scale, locked } = useAppearance()
  const hasTools = useLayout(({ mode, panels }) => mode !== 'present' && panels[mode].includes('controls'))
  const { tool, frame, zoom } = useEditor()
  const selection = useFocus((focus) => focus.selection)
  const [sheet, size] = useSize<HTMLDivElement>()
  const [geometry, projection] = useMemo(
    () => geometryOf(scenario, size, scale, frame, zoom),
    [scenario, size, scale, frame, zoom],
  )
  const view = useRef({ geometry, projection })
  useLayoutEffect(() => void (view.current = { geometry, projection }))
  const pulled = useGestures(sheet, view)
  // A packet moves on between the press and the release, so the press picks it.
  const pressedPacket = useRef<number>(undefined)

  const placeOf = (event: MouseEvent): Point => {
    const { left, top } = (sheet.current as HTMLDivElement).getBoundingClientRect()
    return { x: event.clientX - left, y: event.clientY - top }
  }
  const onClick = (event: MouseEvent): void => {
    const place = placeOf(event)
    const { kind, id } = (event.target as Element).closest<SVGElement>('[data-kind]')?.dataset ?? {}
    const node = kind === 'node' ? id : nodeAt(geometry, place)?.node.id
    const packetId = pressedPacket.current
    pressedPacket.current = undefined
    if (packetId !== undefined) {
      setPlaying(false)
      select({ kind: 'packet', packetId })
    } else if (node !== undefined) pick('node', node)
    else if (tool.kind === 'host' || tool.kind === 'router') placeNode(tool.kind, projection.toDrawing(place))
    else if (id !== undefined) pick('link', id)
    else select(null)
  }
  const propsOf = (kind: 'node' | 'link', id: string, description: string): SVGProps<SVGGElement> => ({
    role: 'button',
    tabIndex: 0,
    'aria-label': description,
    'aria-pressed':
      'from' in tool ? kind === 'node' && tool.from === id : selection?.kind === kind && selection.id === id,
    ...{ 'data-kind': kind, 'data-id': id },
  })

  const hint = useMemo(() => hintFor(tool, scenario), [tool, scenario])
  const ported =
    !locked && tool.kind === 'select' && selection?.kind === 'node' && geometry.nodes.get(selection.id)
  return (
    <div className="editor" tabIndex={-1} onKeyDown={(event) => onEditorKey(event, view.current)}>
      {hasTools && !locked && <DrawingTools />}
      <div
        className={`network-sheet ${tool.kind}`}
        style={sheetStyle(scenario)}
        ref={sheet}
        onPointerDown={(event) =>
          (pressedPacket.current = tool.kind === 'select' ? packetAt(geometry, placeOf(event)) : undefined)
        }
        onClick={onClick}
      >
        {size.width > 0 && (
          <NetworkLayers {...{ scenario, run, geometry, propsOf }}>
            {pulled && <path className="pulled" d={`M${pulled.map(({ x, y }) => [x, y]).join('L')}`} />}
            {ported && <Port shape={ported} />}
          </NetworkLayers>
        )}
      </div>
      {hasTools && <ViewTools size={size} />}
      <div className="editor-hint row" role="status">
        {hint && <span>{hint}</span>}
        {tool.kind === 'route' && <Button onClick={() => setTool({ kind: 'select' })}>Done</Button>}
      </div>
    </div>
  )
}
