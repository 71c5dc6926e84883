import { type D3ZoomEvent, select, zoom, zoomIdentity, zoomTransform } from 'd3'
import { useLayout } from '../../store/layout.ts'
import { PICTURE_ZOOM_RANGE, useEditor } from './tools.ts'

/** A shorter drag is a click. */
const DRAG_PX = 4

/** Lets the running picture be moved and zoomed, until the signal ends that. */
export function attachPanAndZoom(element: HTMLElement, signal: AbortSignal): void {
  // One finger, and the wheel within another page, are left to scroll it.
  const zooming = zoom<HTMLElement, unknown>()
    .scaleExtent(PICTURE_ZOOM_RANGE)
    .clickDistance(DRAG_PX)
    .filter((event: MouseEvent | TouchEvent) => {
      if ('touches' in event) return event.touches.length > 1
      return event.type === 'wheel' ? event.ctrlKey || useLayout.getState().mode !== 'embed' : !event.button
    })
    .on('zoom', ({ transform, sourceEvent }: D3ZoomEvent<HTMLElement, unknown>) => {
      if (sourceEvent) useEditor.setState({ zoom: transform })
    })
  const selection = select(element).call(zooming).on('dblclick.zoom', null).style('touch-action', 'pan-y')
  const followStore = ({ zoom: { k, x, y } } = useEditor.getState()): void =>
    void selection.call(zooming.transform, zoomIdentity.translate(x, y).scale(k))
  followStore()
  const unsubscribe = useEditor.subscribe((now) => now.zoom !== zoomTransform(element) && followStore(now))
  signal.addEventListener('abort', () => {
    unsubscribe()
    selection.on('.zoom', null)
  })
}
