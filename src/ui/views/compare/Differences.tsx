import type { ReactElement } from 'react'
import { measure, measuresFor } from '../../../experiments/measures.ts'
import { MeasureTable } from '../../kit/workbench/MeasureTable.tsx'
import { pathNamesOf } from '../../store/followed.ts'
import type { NamedBaseline, Shown } from './charts.ts'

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
  return (
    <MeasureTable
      label={`Differences from ${shown[0].variant.letter}`}
      measures={measuresFor(pathNamesOf(shown[0]))}
      columns={columns}
      againstFirst
    />
  )
}
