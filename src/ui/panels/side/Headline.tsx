import { sum } from 'd3'
import type { ReactElement, ReactNode } from 'react'
import { runName } from '../../../experiments/run-names.ts'
import type { MessageSummary, SctpFlowSummary } from '../../../run/summary.ts'
import { isTransfer } from '../../../scenario/flow-kinds.ts'
import {
  formatDecimals,
  formatGoodput,
  formatMbps,
  formatMs,
  formatPercent,
  formatSeconds,
} from '../../../text/numbers.ts'
import { Term } from '../../kit/controls/Term.tsx'
import { flowNameOf, goodputOf } from '../../kit/run-names.ts'
import { useDocument } from '../../store/document.ts'
import { showDialog } from '../../store/layout.ts'
import { type Followed, NO_FLOW } from '../../store/followed.ts'
import './side.css'
import { TcpGoodputs } from './TcpGoodputs.tsx'
import { useAdvice } from './useAdvice.ts'
import { WhatWouldHelp } from './WhatWouldHelp.tsx'
import { WhereCapacityWent } from './WhereCapacityWent.tsx'

function Heading({
  run: { simulatedSeconds, scenario },
  of,
}: Followed & { of: 'Goodput' | 'Message delay' }): ReactElement {
  return (
    <p className="row">
      <span className="grow">
        <Term name={of} />
        <span>{` ${simulatedSeconds < scenario.durationSeconds ? 'so far' : 'of the whole run'}`}</span>
      </span>
      <button type="button" className="link-button" onClick={() => showDialog('results')}>
        All results
      </button>
    </p>
  )
}

/** What the flows that compete with the followed one, or with each other, have got. */
function Rivals(followed: Followed): ReactElement {
  const { summary } = followed.run
  return (
    <>
      <TcpGoodputs {...followed} />
      {summary.fairnessIndex !== null && (
        <p>
          <Term name="Fairness index" />
          <span>{`: ${formatDecimals(summary.fairnessIndex, 3)}`}</span>
        </p>
      )}
    </>
  )
}

export function Headline(followed: Followed): ReactElement {
  if (followed.flowIndex !== NO_FLOW) return <TransferHeadline {...followed} />
  return (
    <div className="headline muted">
      <Heading {...followed} of="Goodput" />
      <Rivals {...followed} />
    </div>
  )
}

function MessageDelay({ meanDelayMs, p95DelayMs }: MessageSummary): ReactNode {
  if (meanDelayMs === null || p95DelayMs === null) return 'No message has arrived.'
  const [figure, unit] = formatMs(meanDelayMs).split(' ')
  // A mean above the 95th percentile would look like a mistake.
  const tail = meanDelayMs > 1.01 * p95DelayMs ? ', but a few much later' : ''
  return (
    <>
      <output aria-label={`Mean message delay in ${unit}`}>{figure}</output>
      <span>{` ${unit} on average, 95% within ${formatMs(p95DelayMs)}${tail}`}</span>
    </>
  )
}

/** The large figure is the goodput, or the delay where timed messages fix the goodput. */
function TransferHeadline(followed: Followed): ReactElement {
  const { summary } = followed.run
  const { utilisation, completionSeconds, abortedSeconds, messages } = summary.flows[
    followed.flowIndex
  ] as SctpFlowSummary
  const opened = useDocument((document) => document.opened)
  const name = runName(followed.run.scenario, followed.flowIndex, { opened })
  const transfers = summary.flows.filter(isTransfer)
  const bestMbps = useAdvice(followed).found.bestPathMbps
  const goodput = (
    <>
      <output aria-label="Goodput in Mbps">{goodputOf(followed)}</output>
      <span>{` Mbps · ${formatPercent(utilisation)} of `}</span>
      <Term name="Capacity">capacity</Term>
    </>
  )
  return (
    <div className="headline muted">
      <p className="ellipsis">
        <strong title={name}>{name}</strong>
        <span>{transfers.length > 1 && ` · ${flowNameOf(followed)}`}</span>
      </p>
      <Heading {...followed} of={messages ? 'Message delay' : 'Goodput'} />
      <p className="headline-figure">{messages ? <MessageDelay {...messages} /> : goodput}</p>
      <WhereCapacityWent {...followed} />
      <p>
        {messages && (
          <>
            <Term name="Goodput" />
            <span>: </span>
            {goodput}
          </>
        )}
        <span>
          <span>{bestMbps !== undefined && `Best single path: ${formatGoodput(bestMbps)} Mbps`}</span>
          &nbsp;
        </span>
      </p>
      {transfers.length > 1 && (
        <p>
          All <span>{transfers.length}</span> transfers together:{' '}
          <span>{formatMbps(sum(transfers, (each) => each.goodputMbps))}</span>
        </p>
      )}
      <Rivals {...followed} />
      {completionSeconds !== null && <p>{`Complete at ${formatSeconds(completionSeconds)}`}</p>}
      {abortedSeconds !== null && (
        <p className="trouble">{`The sender gave up at ${formatSeconds(abortedSeconds)}`}</p>
      )}
      <WhatWouldHelp {...followed} />
    </div>
  )
}
