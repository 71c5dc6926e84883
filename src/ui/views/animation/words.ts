import { widthOf, write } from '../../kit/canvas/pen.ts'
import type { Size } from '../../kit/canvas/useCanvas.ts'

export interface Phrase {
  text: string
  colour: string
  bold?: boolean
}

export const LINE_EMS = 1.3
const LEAST_PX = 10

/** Writes phrases one after another, broken between words, in the largest type up to `largestPx` that fits. */
export function writePhrases(
  context: CanvasRenderingContext2D,
  phrases: Phrase[],
  { width, height }: Size,
  largestPx: number,
  top = 0,
): void {
  const words = phrases.flatMap((phrase) => phrase.text.split(' ').map((text) => ({ ...phrase, text })))
  for (let px = largestPx; ; px--) {
    let [x, line] = [0, 0]
    const placed = words.map((word) => {
      const wordPx = widthOf(context, word.text, px, word.bold)
      if (x > 0 && x + wordPx > width) [x, line] = [0, line + 1]
      const left = x
      x += wordPx + widthOf(context, ' ', px)
      return { ...word, left, line }
    })
    if ((line + 1) * LINE_EMS * px > height && px > LEAST_PX) continue
    for (const { text, left, line, ...style } of placed)
      write(context, text, left, top + (line + 0.5) * LINE_EMS * px, { ...style, px })
    return
  }
}
