import { type ReactElement, useCallback } from 'react'
import { formatSeconds } from '../../kit/format.ts'
import { useLook, write } from '../../kit/canvas/pen.ts'
import { type Painter, useCanvas, useSize } from '../../kit/canvas/useCanvas.ts'
import { usePlayheadSeconds } from '../../store/playback.ts'
import './timeline.css'

const FONT_PX = 15
/** In ems. A canvas has no tabular figures, and proportional ones would jitter. */
const WIDTHS: Partial<Record<string, number>> = { '.': 0.3, ' ': 0.25, s: 0.55 }
const DIGIT_WIDTH = 0.64

/** As the canvas's own content it is spoken but not laid out, which it would be in every frame. */
function SpokenTime(): ReactElement {
  return <span>{formatSeconds(usePlayheadSeconds())}</span>
}

export function Clock(): ReactElement {
  const [ref, size] = useSize<HTMLSpanElement>()
  const { palette, scale } = useLook()
  const paint = useCallback<Painter>(
    (context, seconds) => {
      const style = { colour: palette.text, px: FONT_PX * scale, bold: true, align: 'center' } as const
      let right = size.width
      for (const character of [...formatSeconds(seconds)].reverse()) {
        const width = (WIDTHS[character] ?? DIGIT_WIDTH) * style.px
        write(context, character, right - width / 2, size.height / 2 + scale, style)
        right -= width
      }
    },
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
