import { type CSSProperties, type MouseEvent, type ReactElement, type ReactNode, useState } from 'react'
import './fields.css'

interface Props {
  title: string
  /** Beside the title while it is closed. */
  note?: string
  /** Gives the title and the sliders that path's colour. */
  pathIndex?: number
  startsOpen?: boolean
  children: ReactNode
}

/** A group of controls that folds away, and costs nothing while it is closed. */
export function Section({ title, note, pathIndex, startsOpen = false, children }: Props): ReactElement {
  const [open, setOpen] = useState(startsOpen)
  const colours = { '--accent': `var(--path-${pathIndex})`, '--accent-text': `var(--path-text-${pathIndex})` }
  return (
    <details
      className="section"
      aria-label={title}
      style={pathIndex === undefined ? undefined : (colours as CSSProperties)}
      open={open}
      onToggle={(event) => event.target === event.currentTarget && setOpen(event.currentTarget.open)}
    >
      <summary onClick={revealUnfolded}>
        <span>{title}</span>
        {!open && note && <span className="muted">{note}</span>}
      </summary>
      {open && <div className="stack">{children}</div>}
    </details>
  )
}

/**
 * For a click on a `summary`: scrolls what it unfolds into view. Contents that load on demand come later, so this
 * follows their size until the user does something else.
 */
export function revealUnfolded({ currentTarget }: MouseEvent<HTMLElement>): void {
  const details = currentTarget.closest('details')
  if (!details || details.open) return
  const observer = new ResizeObserver(() => details.scrollIntoView({ block: 'nearest' }))
  const listening = new AbortController()
  const stop = (): void => {
    observer.disconnect()
    listening.abort()
  }
  observer.observe(details)
  for (const type of ['pointerdown', 'keydown', 'wheel'])
    addEventListener(type, stop, { capture: true, passive: true, signal: listening.signal })
}
