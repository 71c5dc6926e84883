import { fillBox, write } from '../../kit/canvas/pen.ts'
import { paintPath } from '../../kit/charts/paint.ts'
import type { Label } from './labels.ts'
import type { LinkLook } from './link-looks.ts'
import {
  inkOf,
  interfacesOf,
  linkLine,
  NODE_STROKE_PX,
  nodeBox,
  plainWidthAt,
  type Rectangle,
  type Sheet,
} from './still-figures.ts'

/** What `NetworkShapes` shows, on a canvas. */
export function paintStill(
  context: CanvasRenderingContext2D,
  sheet: Sheet,
  looks: LinkLook[],
  labels: Label[],
  seconds: number,
): void {
  const { geometry, palette } = sheet
  const outlined = (
    { x, y, width, height, rx }: Rectangle,
    fill: string,
    stroke: string,
    lineWidth: number,
  ): void => {
    Object.assign(context, { fillStyle: fill, strokeStyle: stroke, lineWidth })
    context.beginPath()
    context.roundRect(x, y, width, height, rx)
    context.fill()
    context.stroke()
  }
  for (const look of looks) paintPath(context, linkLine(look, plainWidthAt(look, seconds), sheet))
  context.setLineDash([])
  for (const shape of geometry.nodes.values())
    outlined(nodeBox(shape), palette.surface, palette.text, NODE_STROKE_PX * geometry.scale)
  for (const square of interfacesOf(looks, sheet)) outlined(square, square.fill, palette.surface, 1)
  const upright = context.getTransform()
  for (const label of labels) {
    const { colour, isBold, plate } = inkOf(label, palette)
    context.translate(label.x, label.y)
    context.rotate(label.angle ?? 0)
    if (plate.fill !== 'none')
      fillBox(context, plate.fill, plate.x, plate.y, plate.width, plate.height, plate.rx)
    write(context, label.text, 0, 0, { colour, px: label.fontPx, bold: isBold, align: 'center' })
    context.setTransform(upright)
  }
}
