import {
  FilePlus,
  LayoutGrid,
  Maximize,
  MousePointer2,
  MoveRight,
  Redo2,
  Slash,
  Undo2,
  ZoomIn,
  ZoomOut,
} from 'lucide-react'
import { type PointerEvent, type ReactElement, type Ref, useRef } from 'react'
import { useStore } from 'zustand'
import type { Flow } from '../../../scenario/types.ts'
import type { Size } from '../../kit/canvas/useCanvas.ts'
import { Button, IconButton } from '../../kit/controls/Button.tsx'
import {
  fitDrawing,
  SELECT_TOOL,
  startEmpty,
  useEditor,
  type Zoom,
  zoomedAbout,
} from '../../panels/editor/tools.ts'
import { TypeIcon } from '../../panels/editor/TypeIcon.tsx'
import { FLOW_KIND_LABELS } from '../../panels/side/Lists.tsx'
import { redo, undo, useDocument } from '../../store/document.ts'
import { chooseTool, place, tidy } from './commands.ts'
import type { Gestures } from './gestures.ts'
import { hintFor } from './hints.ts'
import { ZOOM_RANGE } from './layout.ts'
import { TOOL_BUTTONS, type ToolButton } from './tool-buttons.ts'

const ZOOM_STEP = 1.3
const OTHER_ICONS = { select: MousePointer2, link: Slash, flow: MoveRight }
const FLOW_HELP: Partial<Record<Flow['kind'], string>> = {
  sctp: 'One transfer over all the paths between two hosts',
  tcp: 'An ordinary transfer over one route',
  cbr: 'Packets at a steady rate, which never slow down',
}

/** A node's button can also be dragged onto the sheet. From the keyboard, it adds the node at once. */
function ToolChoice({
  button,
  gestures,
}: {
  button: ToolButton
  gestures: Gestures | undefined
}): ReactElement {
  const { id, name, help, key, tool } = button
  const isInHand = useEditor(({ tool }) => (tool.kind === 'node' ? tool.type : tool.kind) === id)
  const wasCarried = useRef(false)
  const type = id === 'select' || id === 'link' || id === 'flow' ? undefined : id
  const Icon = OTHER_ICONS[id as keyof typeof OTHER_ICONS]
  const carry = ({ currentTarget, nativeEvent, pointerId, clientX, clientY }: PointerEvent): void => {
    if (!type || !currentTarget.hasPointerCapture(pointerId)) return
    if (!wasCarried.current && currentTarget.contains(document.elementFromPoint(clientX, clientY))) return
    if (!wasCarried.current) chooseTool(tool())
    wasCarried.current = true
    gestures?.carry(type, nativeEvent)
  }
  return (
    <Button
      className={`tool ${id}`}
      title={key ? `${help} (${key.toUpperCase()})` : help}
      aria-pressed={isInHand}
      onPointerDown={({ currentTarget, pointerId }) => {
        wasCarried.current = false
        currentTarget.setPointerCapture(pointerId)
      }}
      onPointerMove={carry}
      onPointerUp={(event) => wasCarried.current && gestures?.drop(event)}
      onPointerCancel={() => gestures?.cancel()}
      onClick={({ detail }) => {
        if (detail === 0 && type) place(type)
        else if (detail === 0 || !wasCarried.current) chooseTool(tool())
      }}
    >
      {type ? <TypeIcon type={type} /> : <Icon aria-hidden strokeWidth={1.6} />}
      <span>{name}</span>
    </Button>
  )
}

export function Toolbar({
  gestures,
  ref,
}: {
  gestures: Gestures | undefined
  ref: Ref<HTMLDivElement>
}): ReactElement {
  const tool = useEditor((editor) => editor.tool)
  const hint = useDocument(({ scenario }) => hintFor(tool, scenario, matchMedia('(pointer: coarse)').matches))
  return (
    <div className="draw-top screen-only" ref={ref}>
      <div className="draw-tools floating" role="group" aria-label="Drawing tools">
        {TOOL_BUTTONS.map((button) => (
          <ToolChoice key={button.id} {...{ button, gestures }} />
        ))}
      </div>
      <div className="draw-hint row wrap">
        {tool.kind === 'flow' && (
          <div className="row floating" role="group" aria-label="Kind of flow">
            {Object.entries(FLOW_HELP).map(([kind, help]) => (
              <Button
                key={kind}
                className="choice"
                title={help}
                aria-pressed={kind === tool.flowKind}
                onClick={() => chooseTool({ ...tool, flowKind: kind as Flow['kind'] })}
              >
                {FLOW_KIND_LABELS[kind as Flow['kind']]}
              </Button>
            ))}
          </div>
        )}
        <p role="status">{hint}</p>
        {tool.kind === 'route' && (
          <Button className="primary" onClick={() => chooseTool(SELECT_TOOL)}>
            Done
          </Button>
        )}
      </div>
    </div>
  )
}

export function ViewButtons({ zoom, size }: { zoom: Zoom; size: Size }): ReactElement {
  const canUndo = useStore(useDocument.temporal, ({ pastStates }) => pastStates.length > 0)
  const canRedo = useStore(useDocument.temporal, ({ futureStates }) => futureStates.length > 0)
  const zoomBy = (factor: number): void =>
    useEditor.setState({
      drawingZoom: zoomedAbout(zoom, factor, { x: size.width / 2, y: size.height / 2 }, ZOOM_RANGE),
    })
  return (
    <div className="draw-view-buttons floating screen-only" role="group" aria-label="View tools">
      <Button title="Start on an empty sheet. Undo brings this network back" onClick={startEmpty}>
        <FilePlus aria-hidden />
        <span>New</span>
      </Button>
      <IconButton label="Undo" icon={Undo2} disabled={!canUndo} onClick={undo} />
      <IconButton label="Redo" icon={Redo2} disabled={!canRedo} onClick={redo} />
      <IconButton label="Zoom out" icon={ZoomOut} onClick={() => zoomBy(1 / ZOOM_STEP)} />
      <IconButton label="Zoom in" icon={ZoomIn} onClick={() => zoomBy(ZOOM_STEP)} />
      <IconButton label="Fit the network" icon={Maximize} onClick={fitDrawing} />
      <Button title="Lay the network out from sender to receiver" onClick={tidy}>
        <LayoutGrid aria-hidden />
        <span>Tidy</span>
      </Button>
    </div>
  )
}
