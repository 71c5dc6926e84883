import { max, mean, range, scaleLinear } from 'd3'
import { type KeyboardEvent, type PointerEvent, type ReactElement, useMemo, useRef, useState } from 'react'
import { traceMeanMbps } from '../../../../scenario/link-ways.ts'
import type { Trace } from '../../../../scenario/types.ts'
import { formatMbps, formatNumber } from '../../../../text/numbers.ts'
import { useSize } from '../../../kit/canvas/useCanvas.ts'
import { useAppearance } from '../../../store/appearance.ts'
import { type Spot, withStroke } from './sketch.ts'

/** Presses of an arrow key from 0 to the top. */
const KEY_LEVELS = 20

interface Props {
  trace: Trace
  topMbps: number
  /** Makes it a sketch pad. */
  onDraw?: (trace: Trace, startsStroke: boolean) => void
}

export function TracePlot({ trace, topMbps, onDraw }: Props): ReactElement {
  const [frame, { width, height }] = useSize<HTMLDivElement>()
  const scale = useAppearance((appearance) => appearance.scale)
  const [wantedStep, setStep] = useState(0)
  const stroke = useRef<{ spot: Spot; trace: Trace }>(undefined)
  const { mbps, stepMs } = trace
  const last = mbps.length - 1
  const step = Math.min(wantedStep, last)
  const secondsAt = (edge: number): number => (edge * stepMs) / 1000
  const [left, right, top, bottom] = [44 * scale, width - 40 * scale, 26 * scale, height - 22 * scale]
  const x = scaleLinear([0, secondsAt(mbps.length)], [left, right]).clamp(true)
  const y = scaleLinear([0, topMbps], [bottom, top]).clamp(true)

  // Where steps are finer than pixels, a pixel shows their mean, and their peak behind it.
  const columns = useMemo(() => {
    const stride = Math.ceil(mbps.length / Math.max(1, width))
    return range(0, mbps.length, stride).map((from) => {
      const rates = mbps.slice(from, from + stride)
      return { to: from + rates.length, mean: mean(rates) ?? 0, peak: max(rates) ?? 0 }
    })
  }, [mbps, width])
  const outline = (key: 'mean' | 'peak'): string =>
    `M${left},${bottom}${columns.map((column) => `V${y(column[key])}H${x(secondsAt(column.to))}`).join('')}V${bottom}`

  const draw = (event: PointerEvent): void => {
    if (!event.isPrimary) return
    const box = event.currentTarget.getBoundingClientRect()
    const spot = {
      step: Math.min(last, Math.floor((1000 * x.invert(event.clientX - box.left)) / stepMs)),
      mbps: y.invert(event.clientY - box.top),
    }
    setStep(spot.step)
    const starts = event.type === 'pointerdown' && event.button === 0
    const before = starts ? { spot, trace } : stroke.current
    if (!before) return
    if (starts) event.currentTarget.setPointerCapture(event.pointerId)
    stroke.current = { spot, trace: withStroke(before.trace, before.spot, spot) }
    onDraw?.(stroke.current.trace, starts)
  }
  const endStroke = (): void => (stroke.current = undefined)
  const onKeyDown = (event: KeyboardEvent): void => {
    const page = Math.ceil(mbps.length / 10)
    const move = { ArrowLeft: -1, ArrowRight: 1, PageUp: -page, PageDown: page, Home: -last, End: last }[
      event.key
    ]
    const lift = { ArrowUp: 1, ArrowDown: -1, 0: -Infinity }[event.key]
    if ((move ?? lift) === undefined || event.ctrlKey || event.metaKey) return
    event.preventDefault()
    const to = {
      step: Math.max(0, Math.min(last, step + (move ?? 0))),
      mbps: Math.max(0, Math.min(topMbps, mbps[step] + ((lift ?? 0) * topMbps) / KEY_LEVELS)),
    }
    setStep(to.step)
    if (lift !== undefined || event.shiftKey)
      onDraw?.(withStroke(trace, { step, mbps: to.mbps }, to), !event.repeat)
  }
  const reading = `${formatMbps(mbps[step])} at ${formatNumber(secondsAt(step), 5)} s`
  const meanMbps = traceMeanMbps(trace)
  const roles = onDraw
    ? {
        role: 'slider',
        tabIndex: 0,
        'aria-valuemin': 0,
        'aria-valuemax': topMbps,
        'aria-valuenow': mbps[step],
        'aria-valuetext': reading,
        onPointerDown: draw,
        onPointerMove: draw,
        onPointerUp: endStroke,
        onPointerCancel: endStroke,
        onKeyDown,
      }
    : { role: 'img' }
  return (
    <div ref={frame} className="trace-plot" aria-label="Rate over time" {...roles}>
      {width > 0 && (
        <svg className="layer" aria-hidden>
          {y.ticks(4).map((tick) => (
            <g key={tick} transform={`translate(${left} ${y(tick)})`}>
              <line className="grid" x2={right - left} />
              <text x={-6} dy="0.35em" textAnchor="end">
                {formatNumber(tick)}
              </text>
            </g>
          ))}
          {x.ticks(width / (90 * scale)).map((tick) => (
            <text key={tick} x={x(tick)} y={bottom} dy="1.4em" textAnchor="middle">
              {`${formatNumber(tick, 5)} s`}
            </text>
          ))}
          <text y="1em">Mbps</text>
          <path className="peaks" d={outline('peak')} />
          <path className="rates" d={outline('mean')} />
          <line className="mean" x1={left} x2={right} y1={y(meanMbps)} y2={y(meanMbps)} />
          <text className="strong" x={right + 5} y={y(meanMbps)} dy="0.3em">
            mean
          </text>
          {onDraw && (
            <g className="cursor">
              <circle cx={x(secondsAt(step + 0.5))} cy={y(mbps[step])} r={4 * scale} />
              <text className="strong" x={right} y="1em" textAnchor="end">
                {reading}
              </text>
            </g>
          )}
        </svg>
      )}
    </div>
  )
}
