import { Tooltip } from 'radix-ui'
import { Fragment, type ReactElement, type ReactNode, useState } from 'react'
import { GLOSSARY, type TermName } from '../shared/glossary.ts'
import './overlays.css'

/** Explains its child on hover, focus or touch. */
export function Hint({ text, children }: { text: ReactNode; children: ReactElement }): ReactElement {
  const [open, setOpen] = useState(false)
  return (
    <Tooltip.Root open={open} onOpenChange={setOpen}>
      <Tooltip.Trigger
        asChild
        onClick={(event) => {
          if (event.currentTarget.tagName === 'LABEL') return
          event.preventDefault()
          setOpen(true)
        }}
      >
        {children}
      </Tooltip.Trigger>
      <Tooltip.Content className="hint" sideOffset={4} collisionPadding={8}>
        {text}
      </Tooltip.Content>
    </Tooltip.Root>
  )
}

export function Term({ name, children }: { name: TermName; children?: ReactNode }): ReactElement {
  return (
    <Hint text={GLOSSARY[name]}>
      <span className="term" tabIndex={0}>
        {children ?? name}
      </span>
    </Hint>
  )
}

const JARGON = /\b(TSN|SACK|cwnd|ssthresh|a_rwnd|RTO|RTT|SFR|CUC|DAC)\b/

/** Text in which the first use of each abbreviation explains itself. */
export function WithTerms({ text }: { text: string }): ReactElement {
  const parts = text.split(JARGON)
  return (
    <>
      {parts.map((part, index) => (
        <Fragment key={index}>
          {index % 2 === 1 && parts.indexOf(part) === index ? <Term name={part as TermName} /> : part}
        </Fragment>
      ))}
    </>
  )
}
