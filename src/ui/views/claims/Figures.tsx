import { group, range } from 'd3'
import { type ReactElement, useMemo, useState } from 'react'
import type { Figure } from '../../../experiments/claims/figures.ts'
import type { ChartSpec } from '../../kit/charts/types.ts'
import { schemeLook, variantLook, withSharedY } from '../../kit/charts/variants.ts'
import { XyChart } from '../../kit/charts/XyChart.tsx'
import { Button } from '../../kit/controls/Button.tsx'
import '../../kit/workbench/workbench.css'
import { SCHEMES } from '../../store/engine.ts'

/** A series that is named for a scheme has that scheme's colour, which no other series of its figure then takes. */
export function specOf({ title, x, y, series }: Figure): ChartSpec {
  const looks = series.map(({ label, path }) => {
    const scheme = Object.keys(SCHEMES).find((id) => SCHEMES[id].label === label)
    return path === undefined ? scheme && schemeLook(scheme) : { colour: { path } }
  })
  const taken = looks.map((look) => look && JSON.stringify(look.colour))
  const free = range(2 * series.length)
    .map(variantLook)
    .filter(({ colour }) => !taken.includes(JSON.stringify(colour)))
  return {
    ...{ title, x, y },
    series: series.map(({ path, mark, ...values }, index) => ({
      mark: mark ?? 'line',
      ...values,
      ...(looks[index] || (free.shift() ?? variantLook(index))),
    })),
  }
}

/** Figures of the same quantity share a y axis. */
function specsOf(figures: Figure[]): ChartSpec[] {
  const specs = figures.map(specOf)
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
