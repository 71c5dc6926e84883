import { Popover } from 'radix-ui'
import { type HTMLAttributes, type ReactElement, useMemo } from 'react'
import { GLOSSARY, type TermName } from '../glossary.ts'

interface Props extends HTMLAttributes<HTMLDivElement> {
  anchor: HTMLElement
  term?: TermName
  onClose: () => void
}

const keepFocus = (event: Event): void => event.preventDefault()

export default function OpenedHint({ anchor, term, onClose, ...content }: Props): ReactElement {
  const virtualRef = useMemo(() => ({ current: anchor }), [anchor])
  return (
    <Popover.Root open onOpenChange={onClose}>
      <Popover.Anchor virtualRef={virtualRef} />
      <Popover.Content
        className="hint"
        role="tooltip"
        side="top"
        sideOffset={4}
        collisionPadding={8}
        onOpenAutoFocus={keepFocus}
        onCloseAutoFocus={keepFocus}
        {...content}
        {...(term && { children: GLOSSARY[term] })}
      />
    </Popover.Root>
  )
}
