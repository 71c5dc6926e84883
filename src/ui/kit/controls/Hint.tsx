import {
  cloneElement,
  type HTMLAttributes,
  lazy,
  type ReactElement,
  type ReactNode,
  useEffect,
  useId,
  useRef,
  useState,
} from 'react'
import type { TermName } from '../glossary.ts'
import { OnDemand } from './OnDemand.tsx'
import './overlays.css'

const OpenedHint = lazy(() => import('./OpenedHint.tsx'))

/** Long enough to pass over the child without a hint, and to move from the child onto the hint. */
const HOVER_MS = 250

interface Props {
  text?: ReactNode
  /** In place of a text, an entry of the glossary, which loads with the first hint. */
  term?: TermName
  children: ReactElement<HTMLAttributes<HTMLElement>>
}

/** Explains its child on hover, focus or touch. The code that places it loads when the first hint opens. */
export function Hint({ text, term, children }: Props): ReactElement {
  const [anchor, setAnchor] = useState<HTMLElement | null>(null)
  const id = useId()
  const timer = useRef(0)
  useEffect(() => () => clearTimeout(timer.current), [])
  const show = (at: HTMLElement | null, afterMs = 0): void => {
    clearTimeout(timer.current)
    timer.current = window.setTimeout(() => setAnchor(at), afterMs)
  }
  const onPointerLeave = ({ pointerType }: { pointerType: string }): void => {
    if (pointerType !== 'touch') show(null, HOVER_MS)
  }
  return (
    <>
      {cloneElement(children, {
        'aria-describedby': anchor ? id : undefined,
        onPointerEnter: ({ currentTarget, pointerType }) =>
          pointerType !== 'touch' && show(currentTarget, HOVER_MS),
        onPointerLeave,
        onFocus: ({ currentTarget }) => show(currentTarget),
        onBlur: () => show(null),
        // A click on a label is meant for its field.
        onClick: ({ currentTarget }) => show(currentTarget.tagName === 'LABEL' ? null : currentTarget),
      })}
      {anchor && (
        <OnDemand>
          <OpenedHint
            {...{ id, term, anchor, onPointerLeave }}
            onPointerEnter={() => show(anchor)}
            onClose={() => show(null)}
          >
            {text}
          </OpenedHint>
        </OnDemand>
      )}
    </>
  )
}
