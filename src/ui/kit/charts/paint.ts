import { forgetFont, write } from '../canvas/pen.ts'
import { drawPathData, type Surface } from '../canvas/surface.ts'
import type { Still } from '../saving/still.ts'
import type { Palette } from '../styles/palette.ts'
import { type Annotation, type Drawing, layOutChart } from './layout.ts'
import { FONT_PX, type PathShape, type TextShape } from './shapes.ts'
import type { ChartSpec } from './types.ts'

const ALIGNS = { start: 'left', middle: 'center', end: 'right' } as const
const SAVED = { width: 696, height: 360, scale: 1.1 }

export function paintPath(context: Surface, shape: PathShape, weight = 1): void {
  const { d, fill, stroke, width = 1, dash = [], opacity = 1 } = shape
  context.globalAlpha = opacity
  if (fill) {
    context.fillStyle = fill
    drawPathData(context, d, 'fill')
  }
  if (stroke) {
    context.strokeStyle = stroke
    context.lineWidth = width * weight
    context.setLineDash(dash)
    drawPathData(context, d, 'stroke')
  }
  context.globalAlpha = 1
}

function paintText(context: Surface, shape: TextShape, px: number): void {
  const { text, x, y, anchor, fill, bold, rotate } = shape
  const style = { colour: fill, px, bold, align: ALIGNS[anchor] }
  if (!rotate) return write(context, text, x, y, style)
  context.save()
  context.translate(x, y)
  context.rotate((rotate * Math.PI) / 180)
  write(context, text, 0, 0, style)
  context.restore()
  forgetFont(context)
}

/** The axes and labels too: as SVG text, they would have to be laid out at each move of the window. */
export function paintChart(
  context: Surface,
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

export function paintAnnotation(context: Surface, { paths, texts }: Annotation, fontPx: number): void {
  for (const path of paths) paintPath(context, path)
  for (const text of texts) paintText(context, text, fontPx)
}

/** A chart is saved with its axis titles and full labels, whatever room it has on the page. */
export function chartStill(spec: ChartSpec, palette: Palette): Still {
  const drawing = layOutChart(spec, SAVED, { palette, scale: SAVED.scale }, 'full')
  const fontPx = FONT_PX * SAVED.scale
  const paint = (surface: Surface): void => {
    paintChart(surface, drawing, fontPx, 1)
    if (drawing.callout) paintAnnotation(surface, drawing.callout, fontPx)
  }
  return { ...SAVED, title: spec.title, subtitle: spec.subtitle, paint }
}
