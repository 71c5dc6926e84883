import { shortcutOf } from '../../kit/shortcut.ts'
import { fitDrawing, SELECT_TOOL, setTool, useEditor } from '../../panels/editor/tools.ts'
import {
  chooseTool,
  copy,
  duplicate,
  move,
  paste,
  pick,
  place,
  placesMovedBy,
  removeSelected,
  selectAll,
  startRenaming,
} from './commands.ts'
import type { Gestures } from './gestures.ts'
import { GRID } from './layout.ts'
import { focusOn, idsOf, includes, type Item, itemAt, selectItems, useDrawing } from './store.ts'
import { TOOL_BUTTONS } from './tool-buttons.ts'

type Action = () => unknown

const PAN_PX = 60
const ARROWS: Partial<Record<string, [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
}

/** Escape takes back one thing at a time. */
function escape(gestures: Gestures): void {
  if (gestures.cancel()) return
  if (useEditor.getState().tool.kind === 'select') selectItems([])
  else setTool(SELECT_TOOL)
}

/** Enter picks an item. On one whose card is open, it goes on into the card. */
function enter(item: Item, addsToSelection: boolean): void {
  const field = document.querySelector<HTMLElement>('.draw-card :is(input, select)')
  if (field && !addsToSelection && includes(useDrawing.getState().selected, item)) field.focus()
  else pick(item, addsToSelection)
}

/** The arrows move the selected nodes, or else the view. */
function arrow([dx, dy]: [number, number], steps: number, pans: boolean): void {
  const { drawingZoom: zoom } = useEditor.getState()
  if (!pans && idsOf(useDrawing.getState().selected, 'node').length > 0)
    move(placesMovedBy({ x: steps * GRID * dx, y: steps * GRID * dy }), 'nudge')
  else if (zoom)
    useEditor.setState({ drawingZoom: { ...zoom, x: zoom.x - PAN_PX * dx, y: zoom.y - PAN_PX * dy } })
}

function actionFor(event: KeyboardEvent, target: Element, gestures: Gestures): Action | undefined {
  const { key, isCommand, isAlt } = shortcutOf(event)
  const { shiftKey } = event
  const { tool } = useEditor.getState()
  const focused = itemAt(target)
  /** A key acts on the selection, unless the focus is on something outside it. */
  const onSelection =
    (action: Action): Action =>
    () => {
      if (focused && !includes(useDrawing.getState().selected, focused)) selectItems([focused], false)
      action()
    }
  const direction = ARROWS[key]
  if (direction) return onSelection(() => arrow(direction, shiftKey ? 5 : 1, isAlt))
  if (isAlt) return undefined
  if (isCommand) {
    const copying = { c: onSelection(copy), x: onSelection(() => [copy(), removeSelected()]) }
    return {
      a: selectAll,
      d: onSelection(duplicate),
      v: () => paste(gestures.emptyPlaceUnderMouse),
      ...(getSelection()?.isCollapsed !== false && copying),
    }[key]
  }
  if (key === 'Enter' || key === ' ') {
    if (key === 'Enter' && tool.kind === 'node') return () => [place(tool.type), setTool(SELECT_TOOL)]
    if (focused) return () => enter(focused, shiftKey)
    if (target.closest('button, a, summary')) return undefined
    if (key === ' ') return () => (gestures.isSpaceHeld = true)
  }
  const button = TOOL_BUTTONS.find((each) => each.key === key)
  if (button) return () => chooseTool(button.tool())
  const renameSelected = (): void => {
    const { selected } = useDrawing.getState()
    if (selected.length === 1) startRenaming(selected[0])
  }
  return {
    Escape: () => escape(gestures),
    Delete: onSelection(removeSelected),
    Backspace: onSelection(removeSelected),
    F2: onSelection(renameSelected),
    Enter: renameSelected,
    0: fitDrawing,
  }[key]
}

/** The drawing's keys work wherever the focus is, and come before those of the page. */
export function listenForDrawingKeys(gestures: Gestures, signal: AbortSignal): void {
  const onKeyDown = (event: KeyboardEvent): void => {
    const target = event.target instanceof Element ? event.target : document.body
    if (event.defaultPrevented || event.isComposing) return
    if (target.closest('[role=menu]') || document.querySelector('dialog[open]')) return
    if (event.key === 'Escape' && target.closest('.draw-card')) {
      useDrawing.setState({ showsCard: false })
      return focusOn(useDrawing.getState().selected[0])
    }
    if (target.closest('input, select, textarea')) return
    const action = actionFor(event, target, gestures)
    if (!action) return
    event.preventDefault()
    action()
  }
  const noteShift = (isShiftHeld: boolean): void => {
    if (isShiftHeld !== useDrawing.getState().isShiftHeld) useDrawing.setState({ isShiftHeld })
  }
  const onKeyUp = ({ key, shiftKey }: Pick<KeyboardEvent, 'key' | 'shiftKey'>): void => {
    if (key === ' ') gestures.isSpaceHeld = false
    noteShift(shiftKey)
  }
  document.addEventListener('keydown', onKeyDown, { signal })
  document.addEventListener('keydown', ({ shiftKey }) => noteShift(shiftKey), { signal })
  document.addEventListener('keyup', onKeyUp, { signal })
  // A key that is let go in another window is never reported.
  addEventListener('blur', () => onKeyUp({ key: ' ', shiftKey: false }), { signal })
}
