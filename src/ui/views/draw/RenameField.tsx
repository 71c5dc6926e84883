import { type ReactElement, useRef } from 'react'
import type { Point } from '../../../scenario/edits/nodes.ts'
import { LIMITS } from '../../../scenario/limits.ts'
import { isComposing } from '../../kit/controls/TypedInput.tsx'
import { rename } from './commands.ts'
import { focusOn, type Item, useDrawing } from './store.ts'

/** Stands over a name. Enter or leaving it keeps what was typed, and Escape does not. */
export function RenameField({ item, name, at }: { item: Item; name: string; at: Point }): ReactElement {
  const isDiscarded = useRef(false)
  return (
    <input
      type="text"
      className="input draw-rename"
      aria-label="New name"
      style={{ left: at.x, top: at.y }}
      data-own-clicks
      autoFocus
      autoComplete="off"
      spellCheck={false}
      maxLength={LIMITS.labelCharacters}
      defaultValue={name}
      onFocus={({ target }) => target.select()}
      onBlur={({ target }) => {
        useDrawing.setState({ renaming: undefined })
        if (!isDiscarded.current && target.value.trim() !== name) rename(item, target.value.trim())
      }}
      onKeyDown={(event) => {
        if (isComposing(event) || !['Enter', 'Escape'].includes(event.key)) return
        event.preventDefault()
        isDiscarded.current = event.key === 'Escape'
        focusOn(item)
      }}
    />
  )
}
