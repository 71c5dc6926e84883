import { useMemo } from 'react'
import { useAppearance } from '../../store/appearance.ts'
import { FONT_FAMILY, type Look, usePalette } from '../styles/palette.ts'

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

const fonts = new WeakMap<CanvasRenderingContext2D, { px: number; bold: boolean }>()

/** Setting a font is slow, even the one in use. */
export function chooseFont(context: CanvasRenderingContext2D, px: number, bold = false): void {
  const inUse = fonts.get(context)
  if (inUse?.px === px && inUse.bold === bold) return
  context.font = `${bold ? 600 : 400} ${px}px ${FONT_FAMILY}`
  fonts.set(context, { px, bold })
}

/** Call when a context's state has been restored. */
export function forgetFont(context: CanvasRenderingContext2D): void {
  fonts.delete(context)
}

const MOST_WIDTHS_KEPT = 2000
const widths = new Map<string, number>()

/** Measuring is slow, and each result weighs on memory until the next full garbage collection. */
export function widthOf(context: CanvasRenderingContext2D, text: string, px: number, bold = false): number {
  const key = `${px} ${bold} ${text}`
  let width = widths.get(key)
  if (width !== undefined) return width
  chooseFont(context, px, bold)
  width = context.measureText(text).width
  if (widths.size >= MOST_WIDTHS_KEPT) widths.clear()
  // Until its font has loaded, text has the width of a stand-in.
  if (document.fonts.status === 'loaded') widths.set(key, width)
  return width
}

/** Writes on a canvas, with `y` at the middle of the line. */
export function write(
  context: CanvasRenderingContext2D,
  wordings: string | string[],
  x: number,
  y: number,
  { colour, px, bold, align = 'left', maxWidth = Infinity }: TextStyle,
): void {
  chooseFont(context, px, bold)
  const all = typeof wordings === 'string' ? [wordings] : wordings
  const text = all.find((each) => maxWidth === Infinity || widthOf(context, each, px, bold) <= maxWidth)
  if (text === undefined) return
  context.fillStyle = colour
  context.textAlign = align
  context.textBaseline = 'middle'
  context.fillText(text, x, y)
}

export function fillBox(
  context: CanvasRenderingContext2D,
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
