import { Fragment, type ReactElement } from 'react'
import { measure, measuresFor } from '../../../experiments/measures.ts'
import { resultOf } from '../../../run/queries/per-flow.ts'
import { partsOf } from '../../../run/shares.ts'
import { commonWording, wordingOf } from '../../kit/charts/bar-wording.ts'
import { CapacityBar, CapacityKey } from '../../kit/charts/CapacityBar.tsx'
import { SaveButton } from '../../kit/controls/SaveButton.tsx'
import { MeasureTable } from '../../kit/workbench/MeasureTable.tsx'
import { pathNamesOf } from '../../store/followed.ts'
import type { NamedBaseline, Shown } from './charts.ts'

export function CapacityRows({ shown }: { shown: Shown[] }): ReactElement {
  const bars = shown.map(({ run, flowIndex }) => partsOf(resultOf(run, flowIndex)))
  const wordings = shown.map(wordingOf)
  return (
    <section className="card capacity-rows savable" aria-label="Where the capacity went">
      <div className="row wrap">
        <h2 className="grow">Where the capacity went</h2>
        <CapacityKey bars={bars} wording={commonWording(wordings)} />
      </div>
      {shown.map(({ variant }, index) => (
        <Fragment key={variant.letter}>
          <strong>{variant.name}</strong>
          <CapacityBar parts={bars[index]} wording={wordings[index]} />
        </Fragment>
      ))}
      <SaveButton name="Where the capacity went" />
    </section>
  )
}

export function Differences({
  shown,
  baselines,
}: {
  shown: Shown[]
  baselines: NamedBaseline[]
}): ReactElement {
  const columns = [
    ...shown.map(({ run, flowIndex, variant }) => ({
      name: variant.name,
      values: measure(run.summary, flowIndex),
    })),
    ...baselines.map(({ name, goodputMbps }) => ({ name, values: { goodput_mbps: goodputMbps } })),
  ]
  const label = `Differences from ${shown[0].variant.letter}`
  return (
    <>
      <MeasureTable
        label={label}
        measures={measuresFor(pathNamesOf(shown[0]))}
        columns={columns}
        againstFirst
      />
      <SaveButton name={label} />
    </>
  )
}
