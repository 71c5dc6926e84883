import { sum } from 'd3'
import { Fragment, type ReactNode } from 'react'
import { valueAt } from '../../../run/series.ts'
import { formatMbps, formatSize } from '../../../text/numbers.ts'
import { goodputOf } from '../../kit/run-names.ts'
import { select } from '../../store/focus.ts'
import type { Followed } from '../../store/followed.ts'
import { tcpFlowsOf } from '../../store/tcp-flows.ts'

const MOST_LISTED = 3
/** Of what was delivered. Less than this does not part the goodput visibly from the chart of throughput. */
const LEAST_HELD_SHARE = 0.1

/** Why a flow's goodput is well below its throughput, if the run ends while it repairs a loss. */
export function describeHeld({ run, flowIndex }: Followed): string | null {
  const bytes = valueAt(run.overview.flows[flowIndex].heldBytes, run.simulatedSeconds)
  return bytes > LEAST_HELD_SHARE * run.summary.flows[flowIndex].deliveredBytes
    ? `Its throughput is higher: ${formatSize(bytes)} has arrived, but still waits for a lost segment.`
    : null
}

/** A line for each TCP flow, in its colour. A click opens its settings. */
export function TcpGoodputs(followed: Followed): ReactNode {
  const { run } = followed
  const flows = tcpFlowsOf(followed)
  if (flows.length > MOST_LISTED) {
    const totalMbps = sum(flows, ({ flowIndex }) => run.summary.flows[flowIndex].goodputMbps)
    return <p>{`All ${flows.length} TCP flows together: ${formatMbps(totalMbps)}`}</p>
  }
  return flows.map(({ flow: { id }, flowIndex, name, colour }) => (
    <Fragment key={id}>
      <p className="ellipsis">
        <button
          type="button"
          className="link-button"
          style={{ color: colour === undefined ? undefined : `var(--path-text-${colour})` }}
          onClick={() => select({ kind: 'flow', id })}
        >
          {name}
        </button>
        : <strong>{`${goodputOf({ run, flowIndex })} Mbps`}</strong>
      </p>
      <p>{describeHeld({ run, flowIndex })}</p>
    </Fragment>
  ))
}
