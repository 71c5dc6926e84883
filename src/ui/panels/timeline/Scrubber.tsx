import { type PointerEvent, type ReactElement, type ReactNode, useCallback, useRef } from 'react'
import { formatSeconds } from '../../../text/numbers.ts'
import type { Interval } from '../../kit/charts/zoom.ts'
import { useSize } from '../../kit/canvas/useCanvas.ts'
import { seek, usePlayback, usePlayheadEffect } from '../../store/playback.ts'
import { ChartWindow } from './ChartWindow.tsx'
import './timeline.css'

export function secondsUnder(clientX: number, track: Element, [from, to]: Interval): number {
  const { left, width } = track.getBoundingClientRect()
  return from + Math.max(0, Math.min(1, (clientX - left) / width)) * (to - from)
}

/** A track with the playhead on it. The page's arrow keys move the playhead, so it needs none of its own. */
export function Scrubber({ interval, children }: { interval: Interval; children?: ReactNode }): ReactElement {
  const [track, { width }] = useSize<HTMLDivElement>()
  const head = useRef<HTMLDivElement>(null)
  const [from, to] = interval
  // A screen reader would try to speak every frame's value.
  const spokenSeconds = usePlayback(({ seconds, playing }) => (playing ? Math.floor(seconds) : seconds))
  usePlayheadEffect(
    useCallback(
      (seconds) => {
        const share = Math.max(0, Math.min(1, (seconds - from) / (to - from)))
        head.current?.style.setProperty('transform', `translateX(${Math.round(share * width)}px)`)
      },
      [from, to, width],
    ),
  )
  const scrub = ({ clientX, currentTarget, pointerId }: PointerEvent): void => {
    if (currentTarget.hasPointerCapture(pointerId)) seek(secondsUnder(clientX, currentTarget, interval))
  }
  return (
    <div
      ref={track}
      className="scrubber"
      role="slider"
      tabIndex={0}
      aria-label="Timeline"
      aria-valuemin={from}
      aria-valuemax={to}
      aria-valuenow={spokenSeconds}
      aria-valuetext={formatSeconds(spokenSeconds)}
      onPointerDown={(event) => {
        if (event.button === 0) event.currentTarget.setPointerCapture(event.pointerId)
        scrub(event)
      }}
      onPointerMove={scrub}
    >
      {children}
      <ChartWindow within={interval} />
      <div className="playhead" ref={head} />
    </div>
  )
}
