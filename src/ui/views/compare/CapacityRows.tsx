import { Fragment, type ReactElement } from 'react'
import { resultOf } from '../../../run/queries/per-flow.ts'
import { partsOf } from '../../../run/shares.ts'
import { commonWording, wordingOf } from '../../kit/charts/bar-wording.ts'
import { CapacityBar, CapacityKey } from '../../kit/charts/CapacityBar.tsx'
import type { Shown } from './charts.ts'

export function CapacityRows({ shown }: { shown: Shown[] }): ReactElement {
  const bars = shown.map(({ run, flowIndex }) => partsOf(resultOf(run, flowIndex)))
  const wordings = shown.map(wordingOf)
  return (
    <section className="card capacity-rows" aria-label="Where the capacity went">
      <div className="row wrap">
        <h2 className="grow">Where the capacity went</h2>
        <CapacityKey bars={bars} wording={commonWording(wordings)} />
      </div>
      {shown.map(({ variant }, index) => (
        <Fragment key={variant.letter}>
          <strong className="ellipsis" title={variant.name}>
            {variant.name}
          </strong>
          <CapacityBar parts={bars[index]} wording={wordings[index]} />
        </Fragment>
      ))}
    </section>
  )
}
