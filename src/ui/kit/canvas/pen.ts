import { useMemo } from 'react'
import { firstThatFits, LINE_EMS, type Phrase, wrapPhrases } from '../../../text/fit.ts'
import { useAppearance } from '../../store/appearance.ts'
import { FONT_FAMILY, type Look, usePalette } from '../styles/palette.ts'
import type { Surface } from './surface.ts'

export function useLook(): Look {
  const palette = usePalette()
  const scale = useAppearance((appearance) => appearance.scale)
  return useMemo(() => ({ palette, scale }), [palette, scale])
}

export interface TextStyle {
  colour: string
  px: number
  bold?: boolean
  align?: CanvasTextAlign
  /** Of several wordings, the first that is no wider is written; if none, nothing. */
  maxWidth?: number
}

const fonts = new WeakMap<Surface, { px: number; bold: boolean }>()

/** Setting a font is slow, even the one in use. */
function chooseFont(context: Surface, px: number, bold = false): void {
  const inUse = fonts.get(context)
  if (inUse?.px === px && inUse.bold === bold) return
  context.font = `${bold ? 600 : 400} ${px}px ${FONT_FAMILY}`
  fonts.set(context, { px, bold })
}

/** Call when a context's state has been restored. */
export function forgetFont(context: Surface): void {
  fonts.delete(context)
}

/** Writes on a canvas, with `y` at the middle of the line. */
export function write(
  context: Surface,
  wordings: string | string[],
  x: number,
  y: number,
  { colour, px, bold, align = 'left', maxWidth = Infinity }: TextStyle,
): void {
  chooseFont(context, px, bold)
  const all = typeof wordings === 'string' ? [wordings] : wordings
  const text = maxWidth === Infinity ? all[0] : firstThatFits(all, maxWidth, { px, bold })
  if (text === undefined) return
  context.fillStyle = colour
  context.textAlign = align
  context.textBaseline = 'middle'
  context.fillText(text, x, y)
}

export function fillBox(
  context: Surface,
  colour: string,
  x: number,
  y: number,
  width: number,
  height: number,
  radius = 0,
): void {
  context.fillStyle = colour
  if (radius === 0 || width < 3 * radius) return context.fillRect(x, y, width, height)
  context.beginPath()
  context.roundRect(x, y, width, height, radius)
  context.fill()
}

export interface ColouredPhrase extends Phrase {
  colour: string
}

/** Writes phrases one after another, in lines of at most `width` that start at `top`. */
export function writePhrases(
  context: Surface,
  phrases: ColouredPhrase[],
  width: number,
  px: number,
  top = 0,
): void {
  for (const { text, leftPx, line, ...style } of wrapPhrases(phrases, width, px))
    write(context, text, leftPx, top + (line + 0.5) * LINE_EMS * px, { ...style, px })
}
