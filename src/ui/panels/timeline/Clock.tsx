import { type ReactElement, useCallback } from 'react'
import { textWidth } from '../../../text/fit.ts'
import { formatSeconds } from '../../../text/numbers.ts'
import { useLook, write } from '../../kit/canvas/pen.ts'
import type { Surface } from '../../kit/canvas/surface.ts'
import { type Painter, useCanvas, useSize } from '../../kit/canvas/useCanvas.ts'
import { usePlayheadSeconds } from '../../store/playback.ts'
import './timeline.css'

const FONT_PX = 15

/** A canvas has no tabular figures, and proportional ones would jitter, so every digit takes the room of a 0. */
export function clockWidth(text: string, px: number): number {
  return textWidth(text.replace(/\d/g, '0'), { px, bold: true })
}

export function paintClock(
  context: Surface,
  seconds: number,
  right: number,
  y: number,
  px: number,
  colour: string,
): void {
  const style = { colour, px, bold: true, align: 'center' } as const
  for (const character of [...formatSeconds(seconds)].reverse()) {
    const width = clockWidth(character, px)
    write(context, character, right - width / 2, y, style)
    right -= width
  }
}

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
