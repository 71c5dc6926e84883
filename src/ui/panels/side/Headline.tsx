import { sum } from 'd3'
import { type ReactElement, type ReactNode, useEffect, useState } from 'react'
import type { MessageSummary, SctpFlowSummary } from '../../../run/summary.ts'
import { isTransfer } from '../../../scenario/flow-kinds.ts'
import {
  formatDecimals,
  formatMbps,
  formatMs,
  formatPercent,
  formatSeconds,
  roundToDecimals,
} from '../../../text/numbers.ts'
import { estimatePackets } from '../../store/engine.ts'
import { Term } from '../../kit/controls/Term.tsx'
import { flowNameOf, goodputOf, schemeNameOf } from '../../kit/run-names.ts'
import { showDialog } from '../../store/layout.ts'
import { watchSession } from '../../store/run.ts'
import { flowOf, type Followed, NO_FLOW } from '../../store/followed.ts'
import './side.css'
import { TcpGoodputs } from './TcpGoodputs.tsx'
import { WhereCapacityWent } from './WhereCapacityWent.tsx'

/** The baseline costs a run for each path, so it waits until a slider has come to rest, and skips long runs. */
const REST_MS = 300
const MOST_BASELINE_PACKETS = 500_000

function useBestSinglePath(followed: Followed): number | undefined {
  const { scenario } = followed.run
  const { flowIndex } = followed
  const flow = flowOf(followed)
  // Any path that keeps up with timed messages gives the same goodput.
  const isWanted = flow.paths.length > 1 && flow.messageIntervalMs === undefined
  const [best, setBest] = useState<{ mbps: number; of: object }>()
  useEffect(() => {
    if (!isWanted || estimatePackets(scenario) > MOST_BASELINE_PACKETS) return
    const timer = setTimeout(() => {
      const asked = watchSession.worker.call((api) => api.bestSinglePathMbps(scenario, flowIndex))
      // The session reports a crash itself.
      asked.then((mbps) => setBest({ mbps, of: scenario })).catch(() => undefined)
    }, REST_MS)
    return () => clearTimeout(timer)
  }, [scenario, flowIndex, isWanted])
  return best?.of === scenario && isWanted ? best.mbps : undefined
}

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
  return (
    <>
      <output aria-label={`Mean message delay in ${unit}`}>{figure}</output>
      <span>{` ${unit} on average, 95% within ${formatMs(p95DelayMs)}`}</span>
    </>
  )
}

/** The large figure is the goodput, or the delay where timed messages fix the goodput. */
function TransferHeadline(followed: Followed): ReactElement {
  const { summary } = followed.run
  const { utilisation, completionSeconds, abortedSeconds, messages } = summary.flows[
    followed.flowIndex
  ] as SctpFlowSummary
  const transfers = summary.flows.filter(isTransfer)
  const bestMbps = useBestSinglePath(followed)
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
        <strong>{schemeNameOf(followed)}</strong>
        <span>{summary.flows.length > 1 && ` · ${flowNameOf(followed)}`}</span>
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
          <span>
            {bestMbps !== undefined &&
              `Best single path: ${formatMbps(roundToDecimals(bestMbps, bestMbps < 0.1 ? 4 : 2))}`}
          </span>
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
    </div>
  )
}
