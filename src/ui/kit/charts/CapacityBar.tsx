import type { ReactElement } from 'react'
import { SHARE_LABELS, SHARE_NAMES, type ShareName } from '../../../run/shares.ts'
import type { CapacityShares } from '../../../run/summary.ts'
import { formatPercent } from '../format.ts'
import './CapacityBar.css'

/** A share that would read 0% is drawn, but not named. */
const LEAST_NAMED = 0.005

const SHORT_LABELS: Record<ShareName, string> = {
  delivered: 'delivered',
  overhead: 'headers',
  wasted: 'wasted',
  otherFlows: 'other flows',
  receiveWindow: 'idle: receive window',
  congestionWindow: 'idle: cwnd',
  otherIdle: 'idle: other',
}

/** Where the capacity went, from what was delivered to what lay idle. A part says as much as it has room for. */
export function CapacityBar({ shares }: { shares: CapacityShares }): ReactElement {
  const describe = (name: ShareName): string => `${SHARE_LABELS[name]}: ${formatPercent(shares[name])}`
  const named = SHARE_NAMES.filter((name) => shares[name] >= LEAST_NAMED)
  return (
    <div
      className="capacity-bar"
      role="img"
      aria-label={`Where the capacity went. ${named.map(describe).join('. ')}`}
    >
      {SHARE_NAMES.filter((name) => shares[name] > 0).map((name) => (
        <div key={name} data-share={name} style={{ width: `${100 * shares[name]}%` }} title={describe(name)}>
          <span>
            <span className="capacity-words">{SHORT_LABELS[name]} </span>
            <span className="capacity-figure">{formatPercent(shares[name])}</span>
          </span>
        </div>
      ))}
    </div>
  )
}

/** Names the colours of some bars. For one bar it gives the figures too. */
export function CapacityKey({
  bars,
  names = SHARE_NAMES,
}: {
  bars: CapacityShares[]
  names?: ShareName[]
}): ReactElement {
  return (
    <ul className="capacity-key" aria-hidden>
      {SHARE_NAMES.filter(
        (name) => names.includes(name) && bars.some((shares) => shares[name] >= LEAST_NAMED),
      ).map((name) => (
        <li key={name} title={SHARE_LABELS[name]}>
          <i data-share={name} />
          {SHORT_LABELS[name]}
          {bars.length === 1 && ` ${formatPercent(bars[0][name])}`}
        </li>
      ))}
    </ul>
  )
}
