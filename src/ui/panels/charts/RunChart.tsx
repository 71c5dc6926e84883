import { type ReactElement, type ReactNode, useMemo } from 'react'
import { lifeOf } from '../../../run/queries/tsn-life.ts'
import { seriesCovering } from '../../../run/series.ts'
import { knownPart, useKnownSeconds } from '../../kit/charts/known.ts'
import { TimeChart } from '../../kit/charts/TimeChart.tsx'
import type { ChartSpec } from '../../kit/charts/types.ts'
import { useChartInterval } from '../../kit/charts/time-window.ts'
import type { Interval } from '../../kit/charts/zoom.ts'
import { Term } from '../../kit/controls/Term.tsx'
import { describeRun } from '../../kit/run-names.ts'
import { useFocus } from '../../store/focus.ts'
import type { Followed } from '../../store/followed.ts'
import { type ChartKind, type ChartName, CHARTS } from './catalogue.ts'
import { meanSeconds, type Source, timeAxis } from './series.ts'

export function sourceOf({ run, flowIndex }: Followed, interval: Interval): Source {
  // A mean at the left edge reaches back beyond it.
  const fromSeconds = Math.max(0, interval[0] - meanSeconds(interval, Infinity))
  const all = seriesCovering(run, fromSeconds, Math.min(interval[1], run.simulatedSeconds))
  return { run, flowIndex, interval, all, own: all.flows[flowIndex] }
}

export function specOf(name: ChartName, source: Source): ChartSpec {
  const { title, y, series, callout }: ChartKind = CHARTS[name]
  const untilX = source.run.simulatedSeconds
  return {
    title,
    subtitle: describeRun(source),
    x: timeAxis(source.interval),
    y: { label: title, ...y },
    series: series(source).map((each) => ({ ...each, untilX })),
    callout: callout?.(source),
  }
}

/** From a TSN's first sending to the last thing that happened to it. */
export function lifeSpan({ run, flowIndex }: Followed, tsn: number | null): Interval | undefined {
  const life = tsn === null ? [] : lifeOf(run, flowIndex, tsn)
  return life.length > 0 ? [life[0].seconds, life[life.length - 1].seconds] : undefined
}

export function RunChart({
  name,
  run,
  flowIndex,
  actions,
}: Followed & { name: ChartName; actions?: ReactNode }): ReactElement {
  const interval = useChartInterval(run.scenario.durationSeconds)
  const tsn = useFocus((focus) => focus.tsn)
  const knownSeconds = useKnownSeconds(interval)
  const spec = useMemo(
    () => ({
      ...knownPart(specOf(name, sourceOf({ run, flowIndex }, interval)), knownSeconds),
      highlight: lifeSpan({ run, flowIndex }, tsn),
    }),
    [name, run, flowIndex, interval, knownSeconds, tsn],
  )
  const { term, title }: ChartKind = CHARTS[name]
  return <TimeChart spec={spec} heading={term && <Term name={term}>{title}</Term>} actions={actions} />
}
