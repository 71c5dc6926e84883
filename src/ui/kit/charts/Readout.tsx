import { type ReactElement, useLayoutEffect, useRef } from 'react'
import { usePalette } from '../styles/palette.ts'
import type { Reading } from './readings.ts'
import { colourOf } from './shapes.ts'
import type { ChartSeries } from './types.ts'

interface Props {
  heading: string
  readings: Reading[]
  /** The cursor's distance from the left of the parent. */
  leftPx: number
  chosen?: ChartSeries
  hint?: string
}

const GAP_PX = 10

/** The values at a cursor. It is fixed to the window, so that no panel clips it, and kept within that. */
export function Readout({ heading, readings, leftPx, chosen, hint }: Props): ReactElement {
  const palette = usePalette()
  const ref = useRef<HTMLDivElement>(null)
  useLayoutEffect(() => {
    const box = ref.current
    if (!box?.parentElement) return
    const plot = box.parentElement.getBoundingClientRect()
    const cursor = plot.left + leftPx
    const fitsRight = cursor + GAP_PX + box.offsetWidth < window.innerWidth
    const left = fitsRight ? cursor + GAP_PX : cursor - GAP_PX - box.offsetWidth
    box.style.left = `${Math.max(0, left)}px`
    box.style.top = `${Math.max(0, Math.min(plot.top, window.innerHeight - box.offsetHeight))}px`
  })
  return (
    <div className="chart-readout" ref={ref} aria-hidden>
      <strong>{heading}</strong>
      {readings.map(({ series, text }, index) => (
        <p key={index} className={series === chosen ? 'chosen' : undefined}>
          <span style={{ color: colourOf(series.colour, palette, 'text') }}>{series.label}</span>
          <span>{` ${text}`}</span>
        </p>
      ))}
      {hint && <small className="muted">{hint}</small>}
    </div>
  )
}
