// What each kind of drag shows while it lasts, and does when it ends.
import type { NodeType, Point } from '../../../scenario/edits/nodes.ts'
import type { Size } from '../../kit/canvas/useCanvas.ts'
import { SELECT_TOOL, setTool, useEditor } from '../../panels/editor/tools.ts'
import { positionsOf } from '../../panels/network/auto-layout.ts'
import { useDocument } from '../../store/document.ts'
import { join, linkToNewRouter, move, placesMovedBy } from './commands.ts'
import { boxOf, isWithin, type Layout, nodeAt, pointOn, snap, type Snapped, toDrawing } from './layout.ts'
import { idsOf, includes, type Item, type Preview, selectItems, setPreview, useDrawing } from './store.ts'

export type Keys = Pick<PointerEvent, 'altKey' | 'shiftKey'>

/** What a drag does at each move and at its end. */
export interface Drag {
  move: (to: Point, keys: Keys) => void
  end?: (keys: Keys) => void
}

/** Alt turns snapping off. */
export function snappedPlace(layout: Layout, at: Point, keys?: Keys, movingIds: string[] = []): Snapped {
  const { zoom } = layout
  const point = toDrawing(at, zoom)
  if (keys?.altKey) return { ...point, isAligned: { x: false, y: false } }
  const still = [...positionsOf(useDocument.getState().scenario)].filter(([id]) => !movingIds.includes(id))
  return snap(
    point,
    still.map(([, position]) => position),
    zoom,
  )
}

export function placing(layout: Layout, type: NodeType, at: Point, keys?: Keys): Preview | undefined {
  return nodeAt(layout, at) === undefined
    ? { kind: 'place', type, snapped: snappedPlace(layout, at, keys) }
    : undefined
}

/** A link that is pulled into empty space brings a new router. */
export function pulling(
  layout: Layout,
  { width, height }: Size,
  from: string,
  to: Point,
  keys?: Keys,
): Preview {
  const target = nodeAt(layout, to)
  const isOnSheet = isWithin(to, {
    x: 0,
    y: 0,
    width,
    height,
  })
  return target === undefined && isOnSheet && useEditor.getState().tool.kind !== 'flow'
    ? { kind: 'place', type: 'router', snapped: snappedPlace(layout, to, keys), from }
    : { kind: 'pull', from, to, target: target === from ? undefined : target }
}

export function endPull(): void {
  const { preview } = useDrawing.getState()
  const { tool } = useEditor.getState()
  if (preview?.kind === 'pull' && preview.target !== undefined) join(preview.from, preview.target)
  if (preview?.kind !== 'place' || preview.from === undefined) return
  if (tool.kind === 'link') setTool({ kind: 'link' })
  linkToNewRouter(preview.from, preview.snapped)
}

/** The node that is held snaps, and the rest of the selection keeps its distance. */
export function moving(
  layout: Layout,
  held: Item,
  centre: Point,
  from: Point,
  addsToSelection: boolean,
): Drag {
  const { selected } = useDrawing.getState()
  const moved = includes(selected, held) ? selected : [...(addsToSelection ? selected : []), held]
  selectItems(moved, false)
  const start = toDrawing(centre, layout.zoom)
  let places = new Map<string, Point>()
  return {
    move: (to, keys) => {
      const at = { x: centre.x + to.x - from.x, y: centre.y + to.y - from.y }
      const snapped = snappedPlace(layout, at, keys, idsOf(moved, 'node'))
      places = placesMovedBy({ x: snapped.x - start.x, y: snapped.y - start.y })
      setPreview({ kind: 'move', places, snapped })
    },
    end: () => move(places),
  }
}

/** It takes the nodes whose centres it holds, and the links whose middles it holds. */
export function marquee(layout: Layout, from: Point, kept: Item[]): Drag {
  setTool(SELECT_TOOL)
  return {
    move: (to) => {
      const { nodes, curves } = layout
      const box = boxOf([from, to])
      const held: Item[] = [
        ...[...nodes].flatMap(([id, centre]) => (isWithin(centre, box) ? { kind: 'node' as const, id } : [])),
        ...[...curves].flatMap(([id, curve]) =>
          isWithin(pointOn(curve, 0.5), box) ? { kind: 'link' as const, id } : [],
        ),
      ]
      selectItems([...kept, ...held.filter((item) => !includes(kept, item))])
      setPreview({ kind: 'marquee', box })
    },
  }
}
