import { sum } from 'd3'
import { Fragment, type ReactNode } from 'react'
import { formatMbps } from '../../../text/numbers.ts'
import { goodputOf } from '../../kit/run-names.ts'
import { select } from '../../store/focus.ts'
import type { Followed } from '../../store/followed.ts'
import { tcpFlowsOf } from '../../store/tcp-flows.ts'
import { describeHeld } from './tcp-held.ts'

const MOST_LISTED = 3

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
