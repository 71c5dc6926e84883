import type { CSSProperties, ReactElement } from 'react'
import { type CapacityParts, PART_LABELS, PART_NAMES, type PartName } from '../../../run/shares.ts'
import { formatPercent } from '../../../text/numbers.ts'
import type { BarWording } from './bar-wording.ts'
import './CapacityBar.css'

/** A share that would read 0% is drawn, but not named. */
export const LEAST_NAMED = 0.005

/** A key without figures lists only the parts that are wide enough to be seen. */
const LEAST_IN_SHARED_KEY = 0.02

const SHORT_LABELS: Record<PartName, string> = {
  delivered: 'delivered',
  waiting: 'still waiting',
  overhead: 'headers',
  wasted: 'copies and losses',
  otherFlows: 'other flows',
  receiveWindow: 'unused: receive window',
  congestionWindow: 'unused: congestion window',
  otherIdle: 'unused: other',
}

function coloursOf(colour: number | undefined): CSSProperties {
  return colour === undefined ? {} : { background: `var(--path-text-${colour})`, color: 'var(--surface)' }
}

/** Where the capacity went, from what was delivered to what lay idle. A part says as much as it has room for. */
export function CapacityBar({ parts, wording }: { parts: CapacityParts; wording: BarWording }): ReactElement {
  const describe = (name: PartName): string =>
    `${wording[name]?.long ?? PART_LABELS[name]}: ${formatPercent(parts[name])}`
  const named = PART_NAMES.filter((name) => parts[name] >= LEAST_NAMED)
  return (
    <div
      className="capacity-bar"
      role="img"
      aria-label={`Where the capacity went. ${named.map(describe).join('. ')}`}
    >
      {PART_NAMES.filter((name) => parts[name] > 0).map((name) => (
        <div
          key={name}
          data-share={name}
          style={{ width: `${100 * parts[name]}%`, ...coloursOf(wording[name]?.colour) }}
          title={describe(name)}
        >
          <span>
            {name === 'receiveWindow' && <span className="capacity-blocked">blocked </span>}
            <span className={wording[name]?.short === 'TCP' ? 'capacity-words brief' : 'capacity-words'}>
              {`${wording[name]?.short ?? SHORT_LABELS[name]} `}
            </span>
            <span className="capacity-figure">{formatPercent(parts[name])}</span>
          </span>
        </div>
      ))}
    </div>
  )
}

/** Names the colours of some bars. For one bar it gives the figures too. */
export function CapacityKey({
  bars,
  wording,
  names = PART_NAMES,
}: {
  bars: CapacityParts[]
  wording: BarWording
  names?: PartName[]
}): ReactElement {
  const least = bars.length === 1 ? LEAST_NAMED : LEAST_IN_SHARED_KEY
  return (
    <ul className="capacity-key" aria-hidden>
      {PART_NAMES.filter((name) => names.includes(name) && bars.some((parts) => parts[name] >= least)).map(
        (name) => (
          <li key={name} title={wording[name]?.long ?? PART_LABELS[name]}>
            <i data-share={name} style={coloursOf(wording[name]?.colour)} />
            <span>{wording[name]?.short ?? SHORT_LABELS[name]}</span>
            <span>{bars.length === 1 && ` ${formatPercent(bars[0][name])}`}</span>
          </li>
        ),
      )}
    </ul>
  )
}
