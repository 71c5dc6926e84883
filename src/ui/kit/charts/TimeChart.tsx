import {
  type KeyboardEvent,
  type PointerEvent,
  type ReactElement,
  useCallback,
  useRef,
  useState,
} from 'react'
import { create } from 'zustand'
import { formatSeconds } from '../../../text/numbers.ts'
import { useFocus } from '../../store/focus.ts'
import { seek, usePlayback, usePlayheadEffect } from '../../store/playback.ts'
import { ChartFrame, type ChartProps } from './ChartFrame.tsx'
import type { Drawing } from './layout.ts'
import { readingsAt, spoken } from './readings.ts'
import { Readout } from './Readout.tsx'
import { placeOver } from './shapes.ts'
import type { ChartSpec } from './types.ts'
import { zoomOut, zoomTo } from './zoom.ts'

/** A shorter drag is a click. */
const DRAG_PX = 5
const KEY_STEPS = 50
const READING_REACH_PX = 8

/** The hover cursor, and where a drag began, shared by all time charts. */
const useCursor = create<{ seconds: number | null; anchorSeconds: number | null }>(() => ({
  seconds: null,
  anchorSeconds: null,
}))

/** A chart over simulated seconds that follows the playhead. Give its x axis the ends of `useChartInterval`. */
export function TimeChart(chart: ChartProps): ReactElement {
  const overlay = (drawing: Drawing): ReactElement => <TimeCursors spec={chart.spec} drawing={drawing} />
  return <ChartFrame {...chart} density="compact" overlay={overlay} />
}

function TimeCursors({ spec, drawing: { plot, x } }: { spec: ChartSpec; drawing: Drawing }): ReactElement {
  const { seconds, anchorSeconds } = useCursor()
  const [input, setInput] = useState<'pointer' | 'keys' | null>(null)
  const [from, to] = x.domain()
  const width = plot.right - plot.left
  const within = (value: number): number => Math.max(from, Math.min(to, value))
  const leftOf = (value: number): number => x(within(value)) - plot.left
  const span = (a: number, b: number): { left: number; width: number } => ({
    left: leftOf(Math.min(a, b)),
    width: Math.abs(leftOf(a) - leftOf(b)),
  })

  // The future is a veil that slides over the finished picture, so a frame paints nothing.
  const veil = useRef<HTMLDivElement>(null)
  usePlayheadEffect(
    useCallback(
      (playhead) => {
        const left = Math.max(-2, Math.min(width + 2, x(playhead) - plot.left - 0.5))
        if (veil.current) veil.current.style.transform = `translateX(${Math.round(left)}px)`
      },
      [x, plot, width],
    ),
  )

  const secondsAt = (event: PointerEvent): number =>
    within(x.invert(event.clientX - event.currentTarget.getBoundingClientRect().left + plot.left))
  const leave = (): void => {
    setInput(null)
    useCursor.setState({ seconds: null, anchorSeconds: null })
  }
  const commit = (at: number): void => {
    const anchor = useCursor.getState().anchorSeconds
    if (anchor !== null && Math.abs(x(at) - x(anchor)) >= DRAG_PX) zoomTo(anchor, at)
    else seek(at)
    useCursor.setState({ anchorSeconds: null })
  }
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return
    const at = within(seconds ?? usePlayback.getState().seconds)
    const { zoomSeconds, enlarged } = useFocus.getState()
    const step = (to - from) / KEY_STEPS
    const moves: Partial<Record<string, number>> = {
      ArrowLeft: at - step,
      ArrowRight: at + step,
      Home: from,
      End: to,
    }
    const target = moves[event.key]
    if (target !== undefined) {
      useCursor.setState({
        seconds: within(target),
        anchorSeconds: event.shiftKey ? (anchorSeconds ?? at) : null,
      })
    } else if (event.key === 'Enter') {
      if (anchorSeconds === null || anchorSeconds === at) seek(at)
      else zoomTo(anchorSeconds, at)
      useCursor.setState({ anchorSeconds: null })
    } else if (event.key === '+' || event.key === '=') zoomTo((from + at) / 2, (at + to) / 2)
    else if (event.key === '-' && !zoomSeconds) useFocus.setState({ showsWholeRun: true })
    else if (event.key === '-' || (event.key === 'Escape' && zoomSeconds && !enlarged)) zoomOut()
    else return
    setInput('keys')
    event.preventDefault()
  }

  const at = within(seconds ?? from)
  const readings = input ? readingsAt(spec, at, ((to - from) * READING_REACH_PX) / width) : []
  const hint =
    input === 'keys'
      ? 'Enter goes here. To zoom, select with Shift first.'
      : 'Click to go here, or drag to zoom.'
  return (
    <div
      className="chart-surface"
      style={placeOver(plot)}
      role="slider"
      tabIndex={0}
      aria-label={`${spec.title}: arrow keys read values, Enter goes there, plus and minus zoom`}
      aria-valuemin={from}
      aria-valuemax={to}
      aria-valuenow={input ? at : from}
      aria-valuetext={input ? spoken(formatSeconds(at), readings) : undefined}
      onPointerDown={(event) => {
        if (event.button !== 0) return
        event.currentTarget.setPointerCapture(event.pointerId)
        setInput('pointer')
        useCursor.setState({ seconds: secondsAt(event), anchorSeconds: secondsAt(event) })
      }}
      onPointerMove={(event) => {
        setInput('pointer')
        useCursor.setState({ seconds: secondsAt(event) })
      }}
      onPointerUp={(event) => anchorSeconds !== null && commit(secondsAt(event))}
      onPointerLeave={leave}
      onPointerCancel={leave}
      onFocus={() => {
        if (input) return
        setInput('keys')
        useCursor.setState({ seconds: within(usePlayback.getState().seconds) })
      }}
      onBlur={() => input === 'keys' && leave()}
      onKeyDown={onKeyDown}
    >
      <div className="chart-layers">
        <div className="chart-future" ref={veil} />
        {spec.highlight && spec.highlight[1] >= from && spec.highlight[0] <= to && (
          <div className="chart-highlight" style={span(...spec.highlight)} />
        )}
        {anchorSeconds !== null && <div className="chart-brush" style={span(anchorSeconds, at)} />}
        {seconds !== null && <div className="chart-hover" style={{ left: leftOf(at) }} />}
      </div>
      {input && seconds !== null && (
        <Readout heading={formatSeconds(at)} readings={readings} leftPx={leftOf(at)} hint={hint} />
      )}
    </div>
  )
}
