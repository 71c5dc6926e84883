import { textWidth } from '../../../text/fit.ts'
import { formatSeconds } from '../../../text/numbers.ts'
import { write } from '../../kit/canvas/pen.ts'
import type { Surface } from '../../kit/canvas/surface.ts'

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
