import { Copy, Trash2, X } from 'lucide-react'
import { type ReactElement, type ReactNode, useEffect, useRef } from 'react'
import { IconButton } from '../../kit/controls/Button.tsx'
import { useAppearance } from '../../store/appearance.ts'
import { type Selection, useFocus } from '../../store/focus.ts'
import { isOneColumn } from '../../store/layout.ts'
import { duplicate, remove } from '../editor/actions.ts'
import { useEditor } from '../editor/tools.ts'

interface Props {
  title: string
  /** What the sheet edits, if it edits anything. */
  of?: Selection
  children: ReactNode
}

export function Sheet({ title, of, children }: Props): ReactElement {
  const locked = useAppearance((appearance) => appearance.locked)
  const heading = useRef<HTMLHeadingElement>(null)
  // The button that opened this sheet may have gone with the one before.
  useEffect(
    () => void (document.activeElement === document.body && heading.current?.focus({ preventScroll: true })),
    [title],
  )
  // On a phone the sheet lies far below the picture. Whoever is drawing, or has picked a node to link, stays there.
  const chosen = useFocus(({ selection, tsn }) => selection ?? tsn)
  useEffect(() => {
    const isDrawing = useEditor.getState().tool.kind !== 'select' || of?.kind === 'node'
    if (isOneColumn() && !isDrawing) heading.current?.closest('[role=group]')?.scrollIntoView()
  }, [chosen, of?.kind])
  return (
    <div className="stack" role="group" aria-label="Inspector">
      <div className="row">
        <h2 className="grow" ref={heading} tabIndex={-1}>
          {title}
        </h2>
        {!locked && (of?.kind === 'node' || of?.kind === 'link') && (
          <IconButton label="Duplicate" icon={Copy} onClick={() => duplicate(of)} />
        )}
        {!locked && of && <IconButton label="Delete" icon={Trash2} onClick={() => remove(of)} />}
        <IconButton
          label="Close the inspector"
          icon={X}
          onClick={() => useFocus.setState({ selection: null, tsn: null })}
        />
      </div>
      <fieldset className="stack" disabled={locked && of !== undefined}>
        {children}
      </fieldset>
    </div>
  )
}

export function Facts({ facts }: { facts: [name: ReactNode, value: ReactNode][] }): ReactElement {
  return (
    <dl className="facts">
      {facts.flatMap(([name, value], index) =>
        value === undefined || value === false
          ? []
          : [<dt key={index}>{name}</dt>, <dd key={`${index}=`}>{value}</dd>],
      )}
    </dl>
  )
}
