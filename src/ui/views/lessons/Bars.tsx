import type { ReactElement } from 'react'
import { resultOf } from '../../../run/queries/per-flow.ts'
import { partsOf } from '../../../run/shares.ts'
import type { Run } from '../../../run/types.ts'
import { CapacityBar, CapacityKey } from '../../kit/charts/CapacityBar.tsx'
import { formatFact } from './facts.ts'

/** The goodput of some whole runs, and where their capacity went. */
export function Bars({ names, runs }: { names: string[]; runs: Run[] }): ReactElement {
  const results = runs.map((run) => resultOf(run, 0))
  const bars = results.map(partsOf)
  return (
    <div className="lesson-bars small">
      {results.map(({ goodputMbps }, index) => (
        <div key={index}>
          <p className="row">
            <span className="grow">{names[index]}</span>
            <strong>{formatFact('goodput_mbps', goodputMbps)} Mbps</strong>
          </p>
          <CapacityBar parts={bars[index]} />
        </div>
      ))}
      <CapacityKey bars={bars} />
    </div>
  )
}
