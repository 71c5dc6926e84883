import { sum } from 'd3'
import type { Size } from '../../kit/canvas/useCanvas.ts'

/** The widest of each group in semibold Inter, in ems. Other scripts and emoji get the last. */
const WIDTHS: [RegExp, number][] = [
  [/[ ijlI.,:·'’]/, 0.32],
  [/[frt1()/-]/, 0.47],
  [/[mwMW%@…]/, 1.03],
  [/[a-z–]/, 0.63],
  [/[0-9]/, 0.68],
  [/[ -~]/, 0.78],
  [/[\u00a0-\u052f]/, 1.05],
]
const OTHER_EMS = 1.3
const LINE_EMS = 1.2

const known = new Map<string, number>()

function emsOf(character: string): number {
  const ems = known.get(character) ?? WIDTHS.find(([group]) => group.test(character))?.[1] ?? OTHER_EMS
  known.set(character, ems)
  return ems
}

/** The room that a line of text needs. It is reckoned, so that a layout is the same on screen and in an export. */
export function sizeOfText(text: string, fontPx: number): Size {
  return { width: fontPx * sum(text, emsOf), height: fontPx * LINE_EMS }
}

/** A name, and ever shorter beginnings of it. */
export function abridgements(name: string): string[] {
  const characters = [...name]
  const lengths = [28, 20, 14, 10, 7, 4].filter((length) => length < characters.length - 2)
  return [name, ...lengths.map((length) => `${characters.slice(0, length).join('').trimEnd()}…`)]
}
