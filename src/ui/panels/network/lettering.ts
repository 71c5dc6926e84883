import { cutToLength, textWidth } from '../../../text/fit.ts'
import type { Size } from '../../kit/canvas/useCanvas.ts'

const LINE_EMS = 1.2

/** The room that a line of text needs. */
export function sizeOfText(text: string, fontPx: number): Size {
  return { width: textWidth(text, { px: fontPx, bold: true }), height: fontPx * LINE_EMS }
}

/** A name, and ever shorter beginnings of it. */
export function abridgements(name: string): string[] {
  const lengths = [28, 20, 14, 10, 7, 4].filter((length) => length < name.length - 2)
  return [name, ...lengths.map((length) => cutToLength(name, length))]
}
