/** The marks that mean the same in the pipes, the queues, the buffer and the key. Boxes are given by their top left corner. */
import { type Look, type Palette, tintOf } from '../styles/palette.ts'
import { textWidth } from '../../../text/fit.ts'
import { fillBox, type TextStyle, write } from './pen.ts'
import type { Surface } from './surface.ts'

export interface Box {
  x: number
  y: number
  width: number
  height: number
}

const HATCH_PITCH_PX = 9

export function outlineBox(
  context: Surface,
  colour: string,
  { x, y, width, height }: Box,
  lineWidth: number,
  radius = 0,
): void {
  context.strokeStyle = colour
  context.lineWidth = lineWidth
  context.beginPath()
  context.roundRect(x, y, width, height, Math.max(0, Math.min(radius, width / 2, height / 2)))
  context.stroke()
}

export function lostCapacityFill(palette: Palette): string {
  return tintOf(palette, palette.trouble, 'pale')
}

/** Red hatching: capacity that the receive window cost. The lines stand still while the boxes move, so they do not shimmer. */
export function paintLostCapacity(context: Surface, boxes: Box[], { palette, scale }: Look): void {
  if (boxes.length === 0) return
  const pitch = HATCH_PITCH_PX * scale
  for (const { x, y, width, height } of boxes)
    fillBox(context, lostCapacityFill(palette), x, y, width, height)
  context.beginPath()
  for (const { x, y, width, height } of boxes) {
    // Along a line that rises to the right, x + y is constant.
    for (let sum = Math.ceil((x + y) / pitch) * pitch; sum < x + width + y + height; sum += pitch) {
      const [left, right] = [Math.max(x, sum - y - height), Math.min(x + width, sum - y)]
      context.moveTo(left, sum - left)
      context.lineTo(right, sum - right)
    }
  }
  context.strokeStyle = tintOf(palette, palette.trouble, 'half')
  context.lineWidth = 2 * scale
  context.stroke()
}

/** A solid ring marks the packet that the receiver needs next, and a dashed one the packet that the user follows. A lining sets it off from a dark packet. */
export type RingKind = 'awaited' | 'followed'

export function paintRing(
  context: Surface,
  kind: RingKind,
  { x, y, width, height }: Box,
  { palette, scale }: Look,
  hasLining = true,
): void {
  const around = (margin: number): Box => ({
    x: x - margin,
    y: y - margin,
    width: width + 2 * margin,
    height: height + 2 * margin,
  })
  if (kind === 'followed') context.setLineDash([4 * scale, 3 * scale])
  else if (hasLining && width > 8 * scale)
    outlineBox(context, palette.surface, around(-0.75 * scale), 1.5 * scale, 3 * scale)
  outlineBox(
    context,
    palette.text,
    around((kind === 'followed' ? 4 : 1.25) * scale),
    (kind === 'followed' ? 2 : 2.5) * scale,
    4 * scale,
  )
  if (kind === 'followed') context.setLineDash([])
}

/** A packet that is lost, about its centre. */
export function paintCross(
  context: Surface,
  x: number,
  y: number,
  sidePx: number,
  { palette, scale }: Look,
): void {
  const half = sidePx / 2
  context.beginPath()
  for (const slope of [1, -1]) {
    context.moveTo(x - half, y - slope * half)
    context.lineTo(x + half, y + slope * half)
  }
  context.strokeStyle = palette.text
  context.lineWidth = Math.min(2.25 * scale, sidePx / 3)
  context.stroke()
}

/** Adds an ack's arrowhead to the current path, about its centre. */
export function addArrowhead(
  context: Surface,
  x: number,
  y: number,
  sidePx: number,
  direction: number,
): void {
  const half = sidePx / 2
  context.moveTo(x + direction * half, y)
  context.lineTo(x - direction * half, y - half)
  context.lineTo(x - direction * half, y + half)
  context.closePath()
}

/** Words on a plate that hides what is under them, about their centre. Of several wordings, the first that fits. */
export function writeOnPlate(
  context: Surface,
  wordings: string[],
  x: number,
  y: number,
  style: TextStyle,
  plateColour: string,
): void {
  const { px, maxWidth = Infinity } = style
  const text = wordings.find((each) => textWidth(each, style) + px <= maxWidth)
  if (text === undefined) return
  const [width, height] = [textWidth(text, style) + px, 1.35 * px]
  fillBox(context, plateColour, x - width / 2, y - height / 2, width, height, height / 3)
  write(context, text, x, y + 0.5, { ...style, align: 'center', maxWidth: Infinity })
}
