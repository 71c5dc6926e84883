import type { ReactElement } from 'react'
import { formatNumber } from '../../../text/numbers.ts'
import { useChartInterval, useShowsWholeRun, useWindowSeconds } from '../../kit/charts/time-window.ts'
import { type Interval, zoomOut } from '../../kit/charts/zoom.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { useDocument } from '../../store/document.ts'
import { useFocus } from '../../store/focus.ts'
import { useLayout } from '../../store/layout.ts'

function useHasCharts(): boolean {
  const isWatch = useDocument(({ view }) => view === 'watch')
  return useLayout(({ mode, panels }) => !isWatch || panels[mode].includes('charts'))
}

/** Switches the charts between the whole run and their window, or ends a zoom. */
export function WholeRunButton({ durationSeconds }: { durationSeconds: number }): ReactElement | null {
  const isZoomed = useFocus((focus) => focus.zoomSeconds !== null)
  const isWhole = useShowsWholeRun()
  const width = useWindowSeconds(durationSeconds)
  const hasCharts = useHasCharts()
  if (isZoomed) return <Button onClick={zoomOut}>Zoom out</Button>
  if (!hasCharts || width >= durationSeconds) return null
  return (
    <Button
      aria-pressed={isWhole}
      title={`Chart the whole run, in place of the ${formatNumber(width)} s around the playhead`}
      onClick={() => useFocus.setState({ showsWholeRun: !isWhole })}
    >
      Whole run
    </Button>
  )
}

/** Marks the part of a timeline that the charts show. */
export function ChartWindow({ within: [start, end] }: { within: Interval }): ReactElement | null {
  const [from, to] = useChartInterval(useDocument(({ scenario }) => scenario.durationSeconds))
  const hasCharts = useHasCharts()
  if (!hasCharts || (from <= start && to >= end)) return null
  const percent = (seconds: number): string => `${(100 * seconds) / (end - start)}%`
  return <div className="chart-window" style={{ left: percent(from - start), width: percent(to - from) }} />
}
