import type { ReactElement } from 'react'
import { Guarded } from '../../kit/controls/Guarded.tsx'
import { type Followed, NO_FLOW } from '../../store/followed.ts'
import { type ChartName, CHARTS, plotsOf } from './catalogue.ts'
import { useChosenCharts } from './chosen.ts'
import { RunChart } from './RunChart.tsx'

export function ChartsPanel({ charts, ...followed }: Followed & { charts?: ChartName[] }): ReactElement {
  const [chosen] = useChosenCharts()
  const plots: ChartName[] = plotsOf(followed).length > 0 ? ['plots'] : []
  return (
    <>
      {[...new Set([...plots, ...(charts ?? chosen)])].map((name) => (
        <div key={name} className="card">
          <Guarded name={CHARTS[name].title}>
            {followed.flowIndex !== NO_FLOW || 'otherSeries' in CHARTS[name] ? (
              <RunChart name={name} {...followed} />
            ) : (
              <p className="muted">{`“${CHARTS[name].title}” is drawn for SCTP, and this scenario has only TCP.`}</p>
            )}
          </Guarded>
        </div>
      ))}
    </>
  )
}
