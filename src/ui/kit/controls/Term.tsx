import { Fragment, type ReactElement, type ReactNode } from 'react'
import type { TermName } from '../glossary.ts'
import { Hint } from './Hint.tsx'

export function Term({ name, children }: { name: TermName; children?: ReactNode }): ReactElement {
  return (
    <Hint term={name}>
      <span className="term" tabIndex={0}>
        {children ?? name}
      </span>
    </Hint>
  )
}

const JARGON = /\b(TSN|SACK|cwnd|ssthresh|a_rwnd|RTO|RTT|SFR|CUC|DAC|SCTP|SMT|MFR|AMFR|RED)\b/

/** Text in which the first use of each abbreviation explains itself. */
export function WithTerms({ text }: { text: string }): ReactElement {
  const parts = text.split(JARGON)
  return (
    <>
      {parts.map((part, index) => (
        <Fragment key={index}>
          {index % 2 === 1 && parts.indexOf(part) === index ? (
            <Term name={part as TermName} />
          ) : (
            <span>{part}</span>
          )}
        </Fragment>
      ))}
    </>
  )
}
