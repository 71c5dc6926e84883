import { write } from '../canvas/pen.ts'
import type { Annotation, Drawing } from './layout.ts'
import type { PathShape, TextShape } from './shapes.ts'

const ALIGNS = { start: 'left', middle: 'center', end: 'right' } as const

export function paintPath(context: CanvasRenderingContext2D, shape: PathShape, weight = 1): void {
  const { d, fill, stroke, width = 1, dash = [], opacity = 1 } = shape
  const path = new Path2D(d)
  context.globalAlpha = opacity
  if (fill) {
    context.fillStyle = fill
    context.fill(path)
  }
  if (stroke) {
    context.strokeStyle = stroke
    context.lineWidth = width * weight
    context.setLineDash(dash)
    context.stroke(path)
  }
  context.globalAlpha = 1
}

function paintText(context: CanvasRenderingContext2D, shape: TextShape, px: number): void {
  const { text, x, y, anchor, fill, bold, rotate } = shape
  const style = { colour: fill, px, bold, align: ALIGNS[anchor] }
  if (!rotate) return write(context, text, x, y, style)
  const upright = context.getTransform()
  context.translate(x, y)
  context.rotate((rotate * Math.PI) / 180)
  write(context, text, 0, 0, style)
  context.setTransform(upright)
}

/** The axes and labels too: as SVG text, they would have to be laid out at each move of the window. */
export function paintChart(
  context: CanvasRenderingContext2D,
  { plot, marks, ...frame }: Drawing,
  fontPx: number,
  lineWeight: number,
): void {
  context.save()
  context.beginPath()
  context.rect(plot.left, plot.top - 3, plot.right - plot.left, plot.bottom - plot.top + 6)
  context.clip()
  context.lineJoin = 'bevel'
  for (const mark of marks) paintPath(context, mark, lineWeight)
  context.restore()
  paintAnnotation(context, frame, fontPx)
}

export function paintAnnotation(
  context: CanvasRenderingContext2D,
  { paths, texts }: Annotation,
  fontPx: number,
): void {
  for (const path of paths) paintPath(context, path)
  for (const text of texts) paintText(context, text, fontPx)
}
