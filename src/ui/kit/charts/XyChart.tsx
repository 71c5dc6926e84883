import { bisectLeft, least, range } from 'd3'
import { type KeyboardEvent, type MouseEvent, type ReactElement, useMemo, useState } from 'react'
import { ChartFrame, type ChartProps } from './ChartFrame.tsx'
import type { Drawing } from './layout.ts'
import { pointX } from './marks.ts'
import { distinctXs, readingsAt, spoken, xText } from './readings.ts'
import { Readout } from './Readout.tsx'
import { placeOver } from './shapes.ts'
import type { ChartPoint, ChartSpec } from './types.ts'

interface Props extends ChartProps {
  /** Makes points and bars clickable. */
  onPick?: (point: ChartPoint) => void
  /** What a click does, e.g. "Click to watch this run". */
  pickHint?: string
}

/** Lines, bands, points and bars over any two axes. */
export function XyChart({ onPick, pickHint, ...chart }: Props): ReactElement {
  const overlay = (drawing: Drawing): ReactElement => (
    <PointCursor spec={chart.spec} drawing={drawing} onPick={onPick} pickHint={pickHint} />
  )
  return <ChartFrame {...chart} density="full" overlay={overlay} />
}

function pointsAt(spec: ChartSpec, x: number): ChartPoint[] {
  return spec.series.flatMap((series, seriesIndex) => {
    const index = bisectLeft(series.x, x)
    const found = series.mark !== 'backdrop' && series.x[index] === x && !Number.isNaN(series.y[index])
    return found ? [{ series: seriesIndex, index }] : []
  })
}

function PointCursor({ spec, drawing, onPick, pickHint }: Props & { drawing: Drawing }): ReactElement {
  const { plot, x, y } = drawing
  const xs = useMemo(() => distinctXs(spec), [spec])
  const [cursor, setCursor] = useState<{ column: number; rank: number } | null>(null)
  const column = Math.min(cursor?.column ?? 0, xs.length - 1)
  const points = pointsAt(spec, xs[column])
  const point = cursor && points.at(cursor.rank % points.length)
  const placeOf = ({ series, index }: ChartPoint): { left: number; top: number } => ({
    left: pointX(spec, spec.series[series], index, x) - plot.left,
    top: y(spec.series[series].y[index]) - plot.top,
  })

  const nearest = (event: MouseEvent): { column: number; rank: number } => {
    const box = event.currentTarget.getBoundingClientRect()
    const [left, top] = [event.clientX - box.left, event.clientY - box.top]
    const distance = (candidate: ChartPoint): number => {
      const place = placeOf(candidate)
      return Math.hypot(
        place.left - left,
        spec.series[candidate.series].mark === 'bars' ? 0 : place.top - top,
      )
    }
    const column = least(range(xs.length), (index) => Math.abs(x(xs[index]) - plot.left - left)) ?? 0
    const here = pointsAt(spec, xs[column])
    return { column, rank: least(range(here.length), (rank) => distance(here[rank])) ?? 0 }
  }
  const onClick = (event: MouseEvent): void => {
    const { column, rank } = nearest(event)
    const picked = pointsAt(spec, xs[column]).at(rank)
    if (picked) onPick?.(picked)
  }
  const onKeyDown = (event: KeyboardEvent): void => {
    const rank = cursor?.rank ?? 0
    const columns: Partial<Record<string, number>> = {
      ArrowLeft: Math.max(0, column - 1),
      ArrowRight: Math.min(xs.length - 1, column + 1),
      Home: 0,
      End: xs.length - 1,
    }
    const target = columns[event.key]
    if (target !== undefined) setCursor({ column: target, rank })
    else if (event.key === 'ArrowDown') setCursor({ column, rank: rank + 1 })
    else if (event.key === 'ArrowUp') setCursor({ column, rank: rank - 1 })
    else if (event.key === 'Enter' && point) onPick?.(point)
    else if (event.key === 'Escape' && cursor) setCursor(null)
    else return
    event.preventDefault()
  }

  const heading = xs.length > 0 ? xText(spec, xs[column]) : 'No values'
  const readings = xs.length > 0 ? readingsAt(spec, xs[column]) : []
  const chosen = point ? spec.series[point.series] : undefined
  return (
    <div
      className={onPick ? 'chart-surface pickable' : 'chart-surface'}
      style={placeOver(plot)}
      role="slider"
      tabIndex={0}
      aria-label={`${spec.title}: read values with the arrow keys`}
      aria-valuemin={0}
      aria-valuemax={Math.max(0, xs.length - 1)}
      aria-valuenow={Math.max(0, column)}
      aria-valuetext={spoken(heading, readings) + (onPick && chosen ? `. Enter opens ${chosen.label}` : '')}
      onPointerMove={(event) => setCursor(nearest(event))}
      onPointerLeave={() => setCursor(null)}
      onFocus={() => setCursor(cursor ?? { column: 0, rank: 0 })}
      onBlur={() => setCursor(null)}
      onClick={onClick}
      onKeyDown={onKeyDown}
    >
      {point && (
        <>
          <div className="chart-ring" style={placeOf(point)} />
          <Readout
            {...{ heading, readings, chosen }}
            leftPx={placeOf(point).left}
            hint={onPick && pickHint}
          />
        </>
      )}
    </div>
  )
}
