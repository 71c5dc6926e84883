import type { ReactElement } from 'react'
import { resultOf } from '../../../run/queries/per-flow.ts'
import type { Run } from '../../../run/types.ts'
import { CapacityBar, CapacityKey } from '../../kit/charts/CapacityBar.tsx'
import { formatFact } from './facts.ts'

/** The goodput of some whole runs, and where their capacity went. */
export function Bars({ names, runs }: { names: string[]; runs: Run[] }): ReactElement {
  const results = runs.map((run) => resultOf(run, 0))
  return (
    <div className="lesson-bars small">
      {results.map(({ goodputMbps, capacityShares }, index) => (
        <div key={index}>
          <p className="row">
            <span className="grow">{names[index]}</span>
            <strong>{formatFact('goodput_mbps', goodputMbps)} Mbps</strong>
          </p>
          <CapacityBar shares={capacityShares} />
        </div>
      ))}
      <CapacityKey bars={results.map(({ capacityShares }) => capacityShares)} />
    </div>
  )
}
