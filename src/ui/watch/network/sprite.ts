import type { Path } from 'd3'
import { FONT_FAMILY } from '../../styles/palette.ts'

/** One thing on the moving layer, centred on `x` and `y`. */
export interface Sprite {
  shape: 'pill' | 'box' | 'arrow' | 'diamond' | 'cross' | 'none'
  x: number
  y: number
  width: number
  height: number
  /** Where an arrow points. */
  angle?: number
  fill?: string
  stroke?: string
  text?: string
  textColour?: string
  fontPx?: number
  /** The packet's row among the hops, if it can be picked. */
  row?: number
}

export const SPRITE_STROKE_PX = 2

type Pen = Pick<Path, 'moveTo' | 'lineTo' | 'arcTo' | 'rect' | 'closePath'>

/** Draws a sprite's outline on a canvas or into SVG path data. */
export function outline(pen: Pen, { shape, x, y, width, height, angle = 0 }: Sprite): void {
  const [left, right, top, bottom] = [x - width / 2, x + width / 2, y - height / 2, y + height / 2]
  const polygon = (...corners: [number, number][]): void => {
    corners.forEach(([px, py], index) => (index === 0 ? pen.moveTo(px, py) : pen.lineTo(px, py)))
    pen.closePath()
  }
  const turned = (by: number): [number, number] => [
    x + width * 0.6 * Math.cos(angle + by),
    y + width * 0.6 * Math.sin(angle + by),
  ]
  if (shape === 'box') pen.rect(left, top, width, height)
  else if (shape === 'diamond') polygon([x, top], [right, y], [x, bottom], [left, y])
  else if (shape === 'arrow') polygon(turned(0), turned(2.3), turned(-2.3))
  else if (shape === 'cross') {
    polygon([left, top], [right, bottom])
    polygon([left, bottom], [right, top])
  } else if (shape === 'pill') {
    const radius = Math.min(width, height) / 4
    pen.moveTo(x, top)
    pen.arcTo(right, top, right, bottom, radius)
    pen.arcTo(right, bottom, left, bottom, radius)
    pen.arcTo(left, bottom, left, top, radius)
    pen.arcTo(left, top, right, top, radius)
    pen.closePath()
  }
}

/** Plain shapes of one colour that follow each other are filled as one, which keeps thousands cheap. */
export function paintSprites(context: CanvasRenderingContext2D, sprites: Sprite[]): void {
  context.textAlign = 'center'
  context.textBaseline = 'middle'
  context.lineWidth = SPRITE_STROKE_PX
  let fontPx = 0
  context.beginPath()
  sprites.forEach((sprite, index) => {
    const { fill, stroke, text } = sprite
    outline(context, sprite)
    const next = sprites[index + 1]
    if (next && next.fill === fill && !stroke && !text && !next.stroke && !next.text) return
    if (fill) {
      context.fillStyle = fill
      context.fill()
    }
    if (stroke) {
      context.strokeStyle = stroke
      context.stroke()
    }
    context.beginPath()
    if (!text) return
    if (sprite.fontPx !== fontPx) context.font = `600 ${(fontPx = sprite.fontPx ?? 0)}px ${FONT_FAMILY}`
    context.fillStyle = sprite.textColour ?? ''
    context.fillText(text, sprite.x, sprite.y + 0.5)
  })
}
