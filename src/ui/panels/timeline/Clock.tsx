import { type ReactElement, useCallback } from 'react'
import { formatSeconds } from '../../../text/numbers.ts'
import { useLook } from '../../kit/canvas/pen.ts'
import { type Painter, useCanvas, useSize } from '../../kit/canvas/useCanvas.ts'
import { usePlayheadSeconds } from '../../store/playback.ts'
import { paintClock } from './paint-clock.ts'
import './timeline.css'

const FONT_PX = 15

/** As the canvas's own content it is spoken but not laid out, which it would be in every frame. */
function SpokenTime(): ReactElement {
  return <span>{formatSeconds(usePlayheadSeconds())}</span>
}

export function Clock(): ReactElement {
  const [ref, size] = useSize<HTMLSpanElement>()
  const { palette, scale } = useLook()
  const paint = useCallback<Painter>(
    (context, seconds) =>
      paintClock(context, seconds, size.width, size.height / 2 + scale, FONT_PX * scale, palette.text),
    [size, palette, scale],
  )
  const canvas = useCanvas(size, 'moving', paint)
  return (
    <span className="clock" role="timer" aria-label="Playhead" ref={ref}>
      <canvas className="layer" ref={canvas}>
        <SpokenTime />
      </canvas>
    </span>
  )
}
