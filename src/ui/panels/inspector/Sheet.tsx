import { Trash2, X } from 'lucide-react'
import { type ReactElement, type ReactNode, useEffect, useRef } from 'react'
import { IconButton } from '../../kit/controls/Button.tsx'
import { type Selection, useFocus } from '../../store/focus.ts'
import { isOneColumn } from '../../store/layout.ts'
import { useIsNetworkLocked } from '../../store/quiz.ts'
import { remove } from '../editor/actions.ts'

interface Props {
  title: string
  /** What the sheet edits, if it edits anything. */
  of?: Selection
  children: ReactNode
}

export function Sheet({ title, of, children }: Props): ReactElement {
  const locked = useIsNetworkLocked()
  const heading = useRef<HTMLHeadingElement>(null)
  // The button that opened this sheet may have gone with the one before.
  useEffect(
    () => void (document.activeElement === document.body && heading.current?.focus({ preventScroll: true })),
    [title],
  )
  // On a phone the sheet lies far below the picture.
  const chosen = useFocus(({ selection, tsn }) => selection ?? tsn)
  useEffect(() => {
    if (isOneColumn()) heading.current?.closest('[role=group]')?.scrollIntoView()
  }, [chosen])
  return (
    <div className="stack" role="group" aria-label="Inspector">
      <div className="row">
        <h2 className="grow" ref={heading} tabIndex={-1}>
          {title}
        </h2>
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
