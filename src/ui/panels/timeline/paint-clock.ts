import { sum } from 'd3'
import { formatSeconds } from '../../../text/numbers.ts'
import { write } from '../../kit/canvas/pen.ts'

/** In ems. A canvas has no tabular figures, and proportional ones would jitter. */
const WIDTHS: Partial<Record<string, number>> = { '.': 0.3, ' ': 0.25, s: 0.55 }
const DIGIT_WIDTH = 0.64

export function clockWidth(text: string, px: number): number {
  return px * sum(text, (character) => WIDTHS[character] ?? DIGIT_WIDTH)
}

export function paintClock(
  context: CanvasRenderingContext2D,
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
