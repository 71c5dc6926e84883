import type { KeyboardEvent } from 'react'
import { shortcutOf } from '../../kit/shortcut.ts'
import { useAppearance } from '../../store/appearance.ts'
import { useFocus } from '../../store/focus.ts'
import { duplicate, moveNode, pick, remove } from './actions.ts'
import { chooseTool, TOOLS } from './Toolbars.tsx'
import { setTool, useEditor, type View } from './tools.ts'

const NUDGE_PX = 12
const ARROWS: Partial<Record<string, [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
}

function itemAt(target: EventTarget): { kind: 'node' | 'link'; id: string } | undefined {
  const { kind, id } = (target as SVGElement).dataset
  return (kind === 'node' || kind === 'link') && id !== undefined ? { kind, id } : undefined
}

function actionFor(event: KeyboardEvent, { geometry, projection }: View): (() => void) | undefined {
  const { key, isCommand, isAlt } = shortcutOf(event)
  const { shiftKey, target, currentTarget } = event
  const focused = itemAt(target)
  const { selection } = useFocus.getState()
  const item = focused ?? (selection?.kind === 'node' || selection?.kind === 'link' ? selection : undefined)
  const [dx, dy] = ARROWS[key]?.map((sign) => sign * NUDGE_PX) ?? []
  if (key === 'Enter' && focused) return () => pick(focused.kind, focused.id)
  if (isAlt && dx !== undefined) {
    return () =>
      useEditor.setState(({ zoom: { k, x, y } }) => ({ zoom: { k, x: x - 3 * dx, y: y - 3 * dy } }))
  }
  if (useAppearance.getState().locked || isAlt) return undefined
  if (isCommand) return key === 'd' && item ? () => duplicate(item) : undefined
  if (key === 'Escape' && useEditor.getState().tool.kind !== 'select')
    return () => setTool({ kind: 'select' })
  if ((key === 'Delete' || key === 'Backspace') && item) {
    return () => {
      remove(item)
      ;(currentTarget as HTMLElement).focus()
    }
  }
  const shape = focused?.kind === 'node' && geometry.nodes.get(focused.id)
  if (shape && dx !== undefined && !shiftKey)
    return () => moveNode(shape.node.id, projection.toDrawing({ x: shape.x + dx, y: shape.y + dy }))
  const tool = TOOLS.find((each) => each.key === key)
  return tool && (() => chooseTool(tool.kind, true))
}

/** The keys that work while the focus is in the network panel. */
export function onEditorKey(event: KeyboardEvent, view: View): void {
  const action = actionFor(event, view)
  if (!action) return
  event.preventDefault()
  action()
}
