import { drag, type D3DragEvent, type D3ZoomEvent, pointer, select, zoom, zoomIdentity } from 'd3'
import type { RefObject } from 'react'
import type { Point } from '../../../scenario/edits/nodes.ts'
import { useAppearance } from '../../store/appearance.ts'
import { endGesture } from '../../store/document.ts'
import { useLayout } from '../../store/layout.ts'
import { nodeAt, type NodeShape } from '../network/geometry.ts'
import { join, moveNode } from './actions.ts'
import { useEditor, type View, ZOOM_RANGE } from './tools.ts'

/** A shorter drag is a click. */
const DRAG_PX = 4

interface Grip extends Point {
  shape: NodeShape
  makes: 'link' | 'flow' | undefined
  hasMoved: boolean
}

/** Pans and zooms the sheet, moves nodes, and pulls links and flows. Gives a function that ends this. */
export function attachGestures(
  element: HTMLDivElement,
  view: RefObject<View>,
  setPulled: (line: [Point, Point] | undefined) => void,
): () => void {
  const placeOf = (event: MouseEvent | TouchEvent): Point => {
    const [x, y] = pointer('changedTouches' in event ? event.changedTouches[0] : event, element)
    return { x, y }
  }
  const dragging = drag<HTMLDivElement, unknown, Grip | undefined>()
    .container(element)
    .clickDistance(DRAG_PX)
    .filter((event: MouseEvent) => !event.button && !useAppearance.getState().locked)
    .subject(({ sourceEvent }) => {
      const { geometry } = view.current
      const port = (sourceEvent.target as Element).closest('[data-port]')?.getAttribute('data-port')
      const shape = port ? geometry.nodes.get(port) : nodeAt(geometry, placeOf(sourceEvent))
      const { kind } = useEditor.getState().tool
      const makes =
        kind === 'link' || kind === 'flow' ? kind : port || sourceEvent.shiftKey ? 'link' : undefined
      return shape && { x: shape.x, y: shape.y, shape, makes, hasMoved: false }
    })
    .on('drag', ({ subject: grip, x, y, sourceEvent }: D3DragEvent<HTMLDivElement, unknown, Grip>) => {
      grip.hasMoved ||= Math.hypot(x - grip.x, y - grip.y) > DRAG_PX
      const { geometry, projection } = view.current
      const within = {
        x: Math.max(0, Math.min(geometry.width, x)),
        y: Math.max(0, Math.min(geometry.height, y)),
      }
      if (grip.hasMoved && grip.makes) setPulled([grip.shape, placeOf(sourceEvent)])
      else if (grip.hasMoved) moveNode(grip.shape.node.id, projection.toDrawing(within))
    })
    .on('end', ({ subject: grip, sourceEvent }: D3DragEvent<HTMLDivElement, unknown, Grip>) => {
      setPulled(undefined)
      endGesture()
      const target = nodeAt(view.current.geometry, placeOf(sourceEvent))
      if (grip.hasMoved && grip.makes && target) join(grip.makes, grip.shape.node.id, target.node.id)
    })

  // One finger, and the wheel within another page, are left to scroll it.
  const zooming = zoom<HTMLDivElement, unknown>()
    .scaleExtent(ZOOM_RANGE)
    .clickDistance(DRAG_PX)
    .filter((event: MouseEvent | TouchEvent) => {
      if ('touches' in event) return event.touches.length > 1
      return event.type === 'wheel' ? event.ctrlKey || useLayout.getState().mode !== 'embed' : !event.button
    })
    .on('zoom', ({ transform, sourceEvent }: D3ZoomEvent<HTMLDivElement, unknown>) => {
      if (sourceEvent) useEditor.setState({ zoom: transform })
    })

  const selection = select(element)
    .call(dragging)
    .call(zooming)
    .on('dblclick.zoom', null)
    .style('touch-action', 'pan-y')
  const followStore = ({ zoom: { k, x, y } } = useEditor.getState()): void =>
    void selection.property('__zoom', zoomIdentity.translate(x, y).scale(k))
  followStore()
  const unsubscribe = useEditor.subscribe((editor) => followStore(editor))
  return () => {
    unsubscribe()
    selection.on('.drag', null).on('.zoom', null)
  }
}
