import { type ReactElement, useMemo } from 'react'
import { knownPart, useKnownSeconds } from '../../kit/charts/known.ts'
import { TimeChart } from '../../kit/charts/TimeChart.tsx'
import type { ChartSpec } from '../../kit/charts/types.ts'
import { useChartInterval } from '../../kit/charts/time-window.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { Term } from '../../kit/controls/Term.tsx'
import { describeRun } from '../../kit/run-names.ts'
import { useFocus } from '../../store/focus.ts'
import { type Followed, NO_FLOW } from '../../store/followed.ts'
import { useShowsEachRival } from './chosen.ts'
import { foldsRivals } from './rivals.ts'
import { type ChartKind, type ChartName, CHARTS } from './catalogue.ts'
import { lifeSpan, type Source, sourceOf, timeAxis } from './series.ts'

export function specOf(name: ChartName, source: Source): ChartSpec {
  const { title, y, series, otherSeries, callout }: ChartKind = CHARTS[name]
  const follows = source.flowIndex !== NO_FLOW
  const lines = [...(otherSeries?.(source) ?? []), ...((follows && series?.(source)) || [])]
  const untilX = source.run.simulatedSeconds
  return {
    title,
    subtitle: describeRun(source),
    x: timeAxis(source.interval),
    y: { label: title, ...y },
    series: lines.map((each) => ({ untilX, ...each })),
    callout: follows ? callout?.(source) : undefined,
  }
}

export function RunChart({ name, run, flowIndex }: Followed & { name: ChartName }): ReactElement {
  const interval = useChartInterval(run.scenario.durationSeconds)
  const tsn = useFocus((focus) => focus.tsn)
  const knownSeconds = useKnownSeconds(interval)
  const [showsEachRival, showEachRival] = useShowsEachRival()
  const source = useMemo(() => sourceOf({ run, flowIndex }, interval), [run, flowIndex, interval])
  const spec = useMemo(
    () => ({
      ...knownPart(specOf(name, { ...source, showsEachRival }), knownSeconds),
      highlight: lifeSpan(source, tsn),
    }),
    [name, source, showsEachRival, knownSeconds, tsn],
  )
  const { term, title, otherSeries }: ChartKind = CHARTS[name]
  const rivalsButton = otherSeries && foldsRivals(source) && (
    <Button
      className="screen-only"
      aria-pressed={showsEachRival}
      onClick={() => showEachRival(!showsEachRival)}
    >
      Show each TCP flow
    </Button>
  )
  return <TimeChart spec={spec} heading={term && <Term name={term}>{title}</Term>} actions={rivalsButton} />
}
