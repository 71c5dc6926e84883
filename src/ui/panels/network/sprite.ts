import type { Path } from 'd3'
import type { Point } from '../../../scenario/edits/nodes.ts'
import type { Link } from '../../../scenario/types.ts'
import { chooseFont } from '../../kit/canvas/pen.ts'
import { paintCrowd } from './paint-crowd.ts'

/** One thing on the moving layer, centred on `x` and `y`. */
export interface Sprite {
  /** A cover wipes out what was painted before it, so that the still layer shows. */
  shape: 'pill' | 'box' | 'arrow' | 'diamond' | 'cross' | 'none' | 'cover' | 'round-cover'
  x: number
  y: number
  width: number
  height: number
  /** Where an arrow points, or how a cover is turned. */
  angle?: number
  fill?: string
  stroke?: string
  text?: string
  /** For a caption that finds no room for its text. */
  briefText?: string
  textColour?: string
  fontPx?: number
  /** The packet's row among the hops, if it can be picked. */
  row?: number
  /** The link that a caption tells of, and the point on it. */
  about?: { link: Link; foot: Point }
  /** Captions keep off it. */
  isObstacle?: boolean
}

export const SPRITE_STROKE_PX = 2
/** Drawing a box costs about as much as copying this many pixels. */
const PIXELS_PER_BOX = 400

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

const isPlainBox = ({ shape, stroke }: Sprite): boolean => shape === 'box' && !stroke

export const isCover = ({ shape }: Sprite): boolean => shape === 'cover' || shape === 'round-cover'

const CORNERS = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
]

/** Without `save` and `restore`, which are dear for each node in each frame. */
function wipe(context: CanvasRenderingContext2D, { shape, x, y, width, height, angle = 0 }: Sprite): void {
  context.beginPath()
  if (shape === 'round-cover') context.arc(x, y, width / 2, 0, 2 * Math.PI)
  else if (angle === 0) context.rect(x - width / 2, y - height / 2, width, height)
  else {
    const [cos, sin] = [Math.cos(angle) / 2, Math.sin(angle) / 2]
    for (const [along, across] of CORNERS)
      context.lineTo(
        x + along * width * cos - across * height * sin,
        y + along * width * sin + across * height * cos,
      )
  }
  context.globalCompositeOperation = 'destination-out'
  context.fill()
  context.globalCompositeOperation = 'source-over'
}

/** Paints a cleared canvas. */
export function paintSprites(context: CanvasRenderingContext2D, sprites: Sprite[]): void {
  const isCrowd = sprites.length * PIXELS_PER_BOX > context.canvas.width * context.canvas.height
  if (isCrowd) paintCrowd(context, sprites.filter(isPlainBox))
  context.textAlign = 'center'
  context.textBaseline = 'middle'
  context.lineWidth = SPRITE_STROKE_PX

  let ink: string | undefined
  for (const sprite of isCrowd ? sprites.filter((sprite) => !isPlainBox(sprite)) : sprites) {
    const { x, y, width, height, fill, stroke, text } = sprite
    if (isCover(sprite)) {
      wipe(context, sprite)
      continue
    }
    if (fill && fill !== ink) context.fillStyle = ink = fill
    if (isPlainBox(sprite)) {
      context.fillRect(x - width / 2, y - height / 2, width, height)
      continue
    }
    context.beginPath()
    outline(context, sprite)
    if (fill) context.fill()
    if (stroke) {
      context.strokeStyle = stroke
      context.stroke()
    }
    if (!text) continue
    chooseFont(context, sprite.fontPx ?? 0, true)
    context.fillStyle = ink = sprite.textColour ?? ''
    context.fillText(text, x, y + 0.5)
  }
}
