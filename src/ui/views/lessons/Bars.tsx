import type { ReactElement } from 'react'
import { resultOf } from '../../../run/queries/per-flow.ts'
import { partsOf } from '../../../run/shares.ts'
import type { Run } from '../../../run/types.ts'
import { formatMs } from '../../../text/numbers.ts'
import { commonWording, wordingOf } from '../../kit/charts/bar-wording.ts'
import { CapacityBar, CapacityKey } from '../../kit/charts/CapacityBar.tsx'
import { formatFact } from './facts.ts'

/** The goodput of some whole runs, and where their capacity went; or how long their timed messages took. */
export function Bars({ names, runs }: { names: string[]; runs: Run[] }): ReactElement {
  const results = runs.map((run) => resultOf(run, 0))
  const bars = results.map(partsOf)
  const wordings = runs.map((run) => wordingOf({ run, flowIndex: 0 }))
  const delays = results.map(({ messages }) => messages?.meanDelayMs ?? NaN)
  const isTimed = delays.every((delayMs) => delayMs > 0)
  return (
    <div className="lesson-bars small">
      {results.map(({ goodputMbps }, index) => (
        <div key={index}>
          <p className="row">
            <span className="grow">{names[index]}</span>
            <strong>{`${formatFact('goodput_mbps', goodputMbps)} Mbps`}</strong>
          </p>
          {isTimed ? (
            <p className="delay-bar" style={{ width: `${(100 * delays[index]) / Math.max(...delays)}%` }}>
              {`delay ${formatMs(delays[index])}`}
            </p>
          ) : (
            <CapacityBar parts={bars[index]} wording={wordings[index]} />
          )}
        </div>
      ))}
      {!isTimed && <CapacityKey bars={bars} wording={commonWording(wordings)} />}
    </div>
  )
}
