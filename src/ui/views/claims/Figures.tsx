import { group } from 'd3'
import { type ReactElement, useMemo, useState } from 'react'
import type { Figure, FigureSeries } from '../../../experiments/claims/figures.ts'
import type { ChartSeries, ChartSpec } from '../../kit/charts/types.ts'
import { variantLook, withSharedY } from '../../kit/charts/variants.ts'
import { XyChart } from '../../kit/charts/XyChart.tsx'
import { Button } from '../../kit/controls/Button.tsx'
import '../../kit/workbench/workbench.css'

function seriesOf({ path, mark, ...values }: FigureSeries, index: number): ChartSeries {
  return {
    mark: mark ?? 'line',
    ...values,
    ...(path === undefined ? variantLook(index) : { colour: { path } }),
  }
}

/** Figures of the same quantity share a y axis. */
function specsOf(figures: Figure[]): ChartSpec[] {
  const specs = figures.map(({ title, x, y, series }) => ({ title, x, y, series: series.map(seriesOf) }))
  return [...group(specs, ({ y }) => y.label).values()].flatMap((alike) =>
    alike.length > 1 ? withSharedY(alike) : alike,
  )
}

export function Figures({ figures }: { figures: Figure[] }): ReactElement {
  const readings = [...new Set(figures.flatMap(({ reading }) => reading ?? []))]
  const [chosen, choose] = useState(readings.at(0))
  const specs = useMemo(
    () => specsOf(figures.filter(({ reading }) => reading === undefined || reading === chosen)),
    [figures, chosen],
  )
  return (
    <>
      {readings.length > 1 && (
        <div className="row wrap" role="group" aria-label="The reading that the figures show">
          <span className="muted">Figures for the reading:</span>
          {readings.map((reading) => (
            <Button key={reading} aria-pressed={reading === chosen} onClick={() => choose(reading)}>
              {reading}
            </Button>
          ))}
        </div>
      )}
      <div className="chart-grid claim-figures">
        {specs.map((spec) => (
          <div key={spec.title} className="card">
            <XyChart spec={spec} />
          </div>
        ))}
      </div>
    </>
  )
}
