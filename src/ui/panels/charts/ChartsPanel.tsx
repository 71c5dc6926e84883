import type { ReactElement } from 'react'
import { Guarded } from '../../kit/controls/Guarded.tsx'
import type { Followed } from '../../store/followed.ts'
import { type ChartName, CHARTS } from './catalogue.ts'
import { useChosenCharts } from './chosen.ts'
import { RunChart } from './RunChart.tsx'

export function ChartsPanel({ charts, ...followed }: Followed & { charts?: ChartName[] }): ReactElement {
  const [chosen] = useChosenCharts()
  return (
    <>
      {(charts ?? chosen).map((name) => (
        <div key={name} className="card">
          <Guarded name={CHARTS[name].title}>
            <RunChart name={name} {...followed} />
          </Guarded>
        </div>
      ))}
    </>
  )
}
