import { X } from 'lucide-react'
import { type ReactElement, type ReactNode, useEffect, useId, useRef } from 'react'
import { showDialog } from '../../store/layout.ts'
import { IconButton } from './Button.tsx'
import { Notices } from './Notices.tsx'
import './overlays.css'

interface Props {
  title: string
  wide?: boolean
  children: ReactNode
}

/** The browser's own modal dialog, which traps the focus and gives it back. It covers the page, so it shows the notices. */
export function Dialog({ title, wide, children }: Props): ReactElement {
  const ref = useRef<HTMLDialogElement>(null)
  const titleId = useId()
  useEffect(() => ref.current?.showModal(), [])
  return (
    <dialog
      ref={ref}
      className={wide ? 'dialog wide' : 'dialog'}
      aria-labelledby={titleId}
      onClose={() => showDialog(null)}
    >
      <div className="row">
        <h2 id={titleId} className="grow">
          {title}
        </h2>
        <IconButton label="Close" icon={X} onClick={() => ref.current?.close()} />
      </div>
      <div className="stack">{children}</div>
      <Notices />
    </dialog>
  )
}
