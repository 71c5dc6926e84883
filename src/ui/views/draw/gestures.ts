// Turns presses of a mouse, a pen or fingers on the sheet into previews and commands.
import type { NodeType, Point } from '../../../scenario/edits/nodes.ts'
import { SELECT_TOOL, setTool, useEditor, type Zoom, zoomedAbout } from '../../panels/editor/tools.ts'
import { chooseTool, pick, place, startRenaming } from './commands.ts'
import { type Drag, endPull, type Keys, marquee, moving, placing, pulling, snappedPlace } from './drags.ts'
import { boxOf, centreOf, distance, type Layout, nodeAt, ZOOM_RANGE } from './layout.ts'
import { focusOn, includes, isSame, type Item, itemAt, selectItems, setPreview, useDrawing } from './store.ts'

/** A shorter drag is a click. A finger is less steady than a mouse. */
const DRAG_PX = { mouse: 4, finger: 9 }
const LONG_PRESS_MS = 550
const DOUBLE_CLICK_MS = 450
/** The outermost part of a node's body already counts as its edge. */
const RIM_PX = 3
const MIDDLE_BUTTON = 1

interface Press {
  at: Point
  item: Item | undefined
  pans: boolean
  drag?: Drag
}

const setZoom = (drawingZoom: Zoom): void => useEditor.setState({ drawingZoom })

export class Gestures {
  /** While it is held, a drag moves the view. */
  isSpaceHeld = false
  private readonly pointers = new Map<number, Point>()
  private press: Press | undefined
  private lastClick: { item: Item | undefined; at: Point; atMs: number } | undefined
  private longPress: ReturnType<typeof setTimeout> | undefined
  private hovered: Point | undefined

  constructor(
    private readonly sheet: HTMLElement,
    private readonly layout: () => Layout,
  ) {}

  listen(signal: AbortSignal): void {
    const on = <Name extends keyof HTMLElementEventMap>(
      name: Name,
      handle: (event: HTMLElementEventMap[Name]) => void,
    ): void =>
      this.sheet.addEventListener(
        name,
        (event) => (event.target as Element).closest('[data-own-clicks]') ?? handle(event),
        { signal, passive: false },
      )
    on('pointerdown', (event) => this.onDown(event))
    on('pointermove', (event) => this.onMove(event))
    on('pointerup', (event) => this.onUp(event))
    on('pointercancel', ({ pointerId }) => this.pointers.delete(pointerId) && this.cancel())
    on('pointerleave', () => this.press ?? this.hover(undefined))
    on('contextmenu', (event) => this.onContextMenu(event))
    on('wheel', (event) => this.onWheel(event))
    // A screen reader's click comes without a press.
    on('click', (event) => {
      const item = itemAt(event.target)
      if (item && event.detail === 0) pick(item)
    })
    // The browser would move the focus, and would follow a tap with a click on the card that the tap has opened.
    for (const name of ['mousedown', 'touchend'] as const)
      on(name, (event) => event.cancelable && event.preventDefault())
    // After a quick drag that it was left to see, Chrome takes the next tap for stopping a scroll, and sends no click.
    this.sheet.parentElement?.addEventListener(
      'touchmove',
      (event) =>
        event.cancelable &&
        (event.target as Element).closest('.draw-sheet, .draw-tools') &&
        event.preventDefault(),
      { signal, passive: false },
    )
    signal.addEventListener('abort', () => this.cancel())
  }

  /** Drops the gesture that is under way. False if there is none. */
  cancel(): boolean {
    const wasDragging = this.press?.drag !== undefined
    clearTimeout(this.longPress)
    this.press = undefined
    setPreview(undefined)
    return wasDragging
  }

  /** The place in the drawing under the mouse, if that is over empty space. */
  get emptyPlaceUnderMouse(): Point | undefined {
    const { hovered } = this
    return hovered && nodeAt(this.layout(), hovered) === undefined
      ? snappedPlace(this.layout(), hovered)
      : undefined
  }

  /** Shows a node that is being dragged from the toolbar. */
  carry(type: NodeType, event: PointerEvent): void {
    const at = this.placeOf(event)
    const isOnSheet = this.sheet.contains(document.elementFromPoint(event.clientX, event.clientY))
    setPreview(isOnSheet ? placing(this.layout(), type, at, event) : undefined)
  }

  /** Places the node that the preview shows, if any. Shift keeps the tool for the next one. */
  drop({ shiftKey }: Keys): void {
    const { preview } = useDrawing.getState()
    setPreview(undefined)
    if (preview?.kind !== 'place') return
    place(preview.type, preview.snapped)
    if (!shiftKey) setTool(SELECT_TOOL)
  }

  private placeOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.sheet.getBoundingClientRect()
    return { x: clientX - left, y: clientY - top }
  }

  /** Shows what a click here would add. */
  private hover(at: Point | undefined, keys?: Keys): void {
    this.hovered = at
    const { tool } = useEditor.getState()
    if (at && tool.kind === 'node') setPreview(placing(this.layout(), tool.type, at, keys))
    else if (at && 'from' in tool && tool.from !== undefined)
      setPreview(pulling(this.layout(), this.sheet.getBoundingClientRect(), tool.from, at, keys))
    else if (useDrawing.getState().preview) setPreview(undefined)
  }

  private onDown(event: PointerEvent): void {
    if (event.button > MIDDLE_BUTTON) return
    const at = this.placeOf(event)
    if (event.isPrimary) this.pointers.clear()
    this.pointers.set(event.pointerId, at)
    this.sheet.setPointerCapture(event.pointerId)
    if (this.pointers.size > 1) return void this.cancel()
    const item = itemAt(event.target)
    // First, so that a field which is being typed in keeps its text.
    focusOn()
    this.press = { at, item, pans: event.button === MIDDLE_BUTTON || this.isSpaceHeld }
    if (event.pointerType !== 'mouse')
      this.longPress = setTimeout(() => this.openMenu(at, item), LONG_PRESS_MS)
  }

  private onMove(event: PointerEvent): void {
    const at = this.placeOf(event)
    const { press, pointers } = this
    if (pointers.size > 1 && pointers.has(event.pointerId)) return this.pinch(event.pointerId, at)
    if (!press) return event.pointerType === 'touch' ? undefined : this.hover(at, event)
    pointers.set(event.pointerId, at)
    if (!press.drag && distance(at, press.at) <= DRAG_PX[event.pointerType === 'mouse' ? 'mouse' : 'finger'])
      return
    clearTimeout(this.longPress)
    press.drag ??= this.startDrag(press, event)
    press.drag.move(at, event)
  }

  private onUp(event: PointerEvent): void {
    const { press } = this
    this.pointers.delete(event.pointerId)
    if (press?.drag) press.drag.end?.(event)
    else if (press && !press.pans) this.click(press, event)
    this.cancel()
  }

  private click({ at, item }: Press, event: PointerEvent): void {
    const { tool } = useEditor.getState()
    const last = this.lastClick
    const isDouble =
      last && event.timeStamp - last.atMs < DOUBLE_CLICK_MS && distance(at, last.at) < 2 * DRAG_PX.finger
    this.lastClick =
      tool.kind === 'select' && !event.shiftKey ? { item, at, atMs: event.timeStamp } : undefined
    this.hover(at, event)
    if (event.pointerType === 'touch') this.hovered = undefined
    if (tool.kind === 'node' && item?.kind !== 'node') this.drop(event)
    else if (item && isDouble && isSame(item, last.item) && !event.shiftKey) startRenaming(item)
    else if (item) pick(item, event.shiftKey)
    else if (tool.kind === 'link' && tool.from !== undefined) endPull()
    else if (!event.shiftKey && tool.kind !== 'route') chooseTool(SELECT_TOOL)
    if (!item && tool.kind === 'select' && !event.shiftKey) selectItems([])
  }

  private startDrag({ at, item, pans }: Press, { shiftKey }: Keys): Drag {
    const { tool } = useEditor.getState()
    const { zoom, nodes, nodeRadius } = this.layout()
    if (pans || tool.kind === 'route')
      return { move: ({ x, y }) => setZoom({ ...zoom, x: zoom.x + x - at.x, y: zoom.y + y - at.y }) }
    const centre = item?.kind === 'node' ? nodes.get(item.id) : undefined
    if (item && centre) {
      const isOnEdge = distance(at, centre) > nodeRadius - RIM_PX && nodeAt(this.layout(), at) === item.id
      if (tool.kind !== 'link' && tool.kind !== 'flow' && !isOnEdge)
        return moving(this.layout(), item, centre, at, shiftKey)
      return {
        move: (to, keys) =>
          setPreview(pulling(this.layout(), this.sheet.getBoundingClientRect(), item.id, to, keys)),
        end: endPull,
      }
    }
    if (tool.kind === 'node')
      return { move: (to, keys) => this.hover(to, keys), end: (keys) => this.drop(keys) }
    return marquee(this.layout(), at, shiftKey ? useDrawing.getState().selected : [])
  }

  private pinch(pointerId: number, to: Point): void {
    const before = [...this.pointers.values()]
    const after = [...this.pointers.set(pointerId, to).values()]
    const [from, now] = [before, after].map((fingers) => centreOf(boxOf(fingers)))
    const factor = distance(after[0], after[1]) / (distance(before[0], before[1]) || 1)
    const zoom = zoomedAbout(this.zoom, factor, from, ZOOM_RANGE)
    setZoom({ ...zoom, x: zoom.x + now.x - from.x, y: zoom.y + now.y - from.y })
  }

  /** From the store, as several events may come before the next layout. */
  private get zoom(): Zoom {
    return useEditor.getState().drawingZoom ?? this.layout().zoom
  }

  /** The wheel scrolls. With Ctrl, which is also how a touchpad reports a pinch, it zooms. */
  private onWheel(event: WheelEvent): void {
    event.preventDefault()
    const unitPx = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 20
    const [across, down] = [unitPx * event.deltaX, unitPx * event.deltaY]
    const { zoom } = this
    if (event.ctrlKey || event.metaKey) {
      const factor = 2 ** (-Math.max(-25, Math.min(25, down)) / 100)
      setZoom(zoomedAbout(zoom, factor, this.placeOf(event), ZOOM_RANGE))
    } else if (event.shiftKey) setZoom({ ...zoom, x: zoom.x - across - down })
    else setZoom({ ...zoom, x: zoom.x - across, y: zoom.y - down })
  }

  private onContextMenu(event: MouseEvent): void {
    event.preventDefault()
    // A long press may have opened it already.
    if (!useDrawing.getState().menu)
      this.openMenu(this.placeOf(event), this.press?.item ?? itemAt(event.target))
  }

  private openMenu(at: Point, item: Item | undefined): void {
    this.cancel()
    setTool(SELECT_TOOL)
    const { selected } = useDrawing.getState()
    selectItems(item ? (includes(selected, item) ? selected : [item]) : [], false)
    useDrawing.setState({ menu: at })
  }
}
