import { useEffect, useLayoutEffect, useRef, useState } from 'react'
import type { Point } from '../../../scenario/edits/nodes.ts'
import type { Size } from '../../kit/canvas/useCanvas.ts'
import { fitDrawing, NO_ZOOM, useEditor, type Zoom } from '../../panels/editor/tools.ts'
import { isOneColumn } from '../../store/layout.ts'
import { Gestures } from './gestures.ts'
import { listenForDrawingKeys } from './keys.ts'
import { type Box, fittedZoom, isWithin, type Layout, toScreen } from './layout.ts'

/** The part of the sheet that a fitted network fills. The rest is for the tools, the result and the names. */
function fittingRoom({ width, height }: Size): Box {
  const [left, right, top, bottom] = isOneColumn() ? [58, 44, 240, 190] : [110, 340, 170, 90]
  return {
    x: left,
    y: top,
    width: Math.max(100, width - left - right),
    height: Math.max(100, height - top - bottom),
  }
}

/** The network is fitted when the view opens, when the user asks, and when Undo or Paste puts a node out of sight. */
export function useZoom(positions: Map<string, Point>, size: Size): Zoom {
  const chosen = useEditor(({ drawingZoom }) => drawingZoom)
  const zoom = chosen ?? (size.width > 0 ? fittedZoom([...positions.values()], fittingRoom(size)) : NO_ZOOM)
  useLayoutEffect(() => {
    if (!chosen && size.width > 0) useEditor.setState({ drawingZoom: zoom })
  })
  const earlier = useRef(positions)
  useLayoutEffect(() => {
    const before = earlier.current
    earlier.current = positions
    const isInSight = (place: Point): boolean => isWithin(toScreen(place, zoom), { x: 0, y: 0, ...size })
    const wentOutOfSight = ([id, place]: [string, Point]): boolean =>
      !isInSight(place) && (!before.has(id) || isInSight(before.get(id)!))
    if ([...positions].some(wentOutOfSight)) fitDrawing()
  }, [positions, zoom, size])
  return zoom
}

export function useGestures(sheet: { current: HTMLElement | null }, layout: Layout): Gestures | undefined {
  const latest = useRef(layout)
  useLayoutEffect(() => void (latest.current = layout))
  const [gestures, setGestures] = useState<Gestures>()
  useEffect(() => {
    const mounted = new AbortController()
    const made = new Gestures(sheet.current as HTMLElement, () => latest.current)
    made.listen(mounted.signal)
    listenForDrawingKeys(made, mounted.signal)
    setGestures(made)
    return () => mounted.abort()
  }, [sheet])
  return gestures
}
