/** Paints what changes only at an event: the wires, the nodes and the labels. */
import type { Point } from '../../../scenario/edits/nodes.ts'
import type { NodeIcon } from '../../../scenario/types.ts'
import { ICON_LINE_WIDTH, ICON_PATHS, ICON_SIDE } from '../../kit/canvas/icons.ts'
import { outlineBox } from '../../kit/canvas/marks.ts'
import { fillBox, write } from '../../kit/canvas/pen.ts'
import { drawPathData, type Surface } from '../../kit/canvas/surface.ts'
import { type Palette, tintOf } from '../../kit/styles/palette.ts'
import { type Geometry, type LinkShape, plateOn, xAlong } from './geometry.ts'
import type { Labelling } from './labels.ts'
import type { LinkLook } from './legends.ts'
import type { Label } from './node-labels.ts'
import type { NodeShape } from './skeleton.ts'
import type { Plate } from './space.ts'

const FLARE_PX = 14

export interface Sheet {
  geometry: Geometry
  labelling: Labelling
  looks: LinkLook[]
  palette: Palette
  /** Without a run there is no moving layer to draw the pipes and the labels on them. */
  hasRun: boolean
}

/** Moves the origin and turns the axes for as long as `paint` takes. It undoes this by hand, as `restore` would also put the font back. */
export function inFrameOf(
  context: Surface,
  { x, y, angle = 0 }: Point & { angle?: number },
  paint: () => void,
): void {
  context.translate(x, y)
  if (angle !== 0) context.rotate(angle)
  paint()
  if (angle !== 0) context.rotate(-angle)
  context.translate(-x, -y)
}

export function paintLabel(context: Surface, label: Label, palette: Palette): void {
  const { text, fontPx, width, height, legend, isUpon } = label
  const { pathIndex, isNeeded = true } = legend ?? {}
  const colour =
    pathIndex !== undefined ? palette.pathTexts[pathIndex] : isNeeded ? palette.text : palette.muted
  inFrameOf(context, label, () => {
    if (isUpon && legend) fillBox(context, palette.surface, -width / 2 - 2, -height / 2, width + 4, height, 3)
    write(context, text, 0, 0.5, { colour, px: fontPx, bold: isNeeded, align: 'center' })
  })
}

/** From each node to the pipe, in the colour of its path, with an arrow that shows which way the data goes. */
function paintWire(
  context: Surface,
  { geometry: { scale }, palette, hasRun }: Sheet,
  link: LinkShape,
  look: LinkLook | undefined,
): void {
  const [main] = link.lanes
  const colour =
    look?.pathIndex === undefined || look.isIdle ? palette.muted : palette.pathTexts[look.pathIndex]
  const [near, far] = main.direction > 0 ? link.anchors : link.anchors.toReversed()
  const at = (distancePx: number, y = 0): Point =>
    plateOn(link, { x: xAlong(main, distancePx), y, width: 0, height: 0 })
  const [tipPx, armPx] = [
    Math.min(14 * scale, main.queuePx / 2) - main.queuePx,
    Math.min(4 * scale, main.queuePx / 5),
  ]
  const lines = [
    [near, at(-main.queuePx), at(0)],
    [at(main.lengthPx), far],
    [at(tipPx - armPx, -armPx), at(tipPx), at(tipPx - armPx, armPx)],
    ...(hasRun
      ? []
      : [-0.5, 0.5].map((side) => [at(0, side * main.thickness), at(main.lengthPx, side * main.thickness)])),
  ]
  context.beginPath()
  for (const points of lines)
    points.forEach(({ x, y }, index) => (index === 0 ? context.moveTo(x, y) : context.lineTo(x, y)))
  context.strokeStyle = tintOf(palette, colour, 'half')
  context.lineWidth = 1.5 * scale
  context.stroke()
}

export function paintIcon(context: Surface, icon: NodeIcon, { x, y, width }: Plate, colour: string): void {
  const factor = width / ICON_SIDE
  inFrameOf(context, { x: x - width / 2, y: y - width / 2 }, () => {
    context.scale(factor, factor)
    Object.assign(context, {
      strokeStyle: colour,
      lineWidth: ICON_LINE_WIDTH,
      lineCap: 'round',
      lineJoin: 'round',
    })
    drawPathData(context, ICON_PATHS[icon], 'stroke')
    Object.assign(context, { lineCap: 'butt', lineJoin: 'miter' })
    context.scale(1 / factor, 1 / factor)
  })
}

export function radiusOf({ node, width, height }: NodeShape, scale: number): number {
  return node.kind === 'router' ? Math.min(width, height) / 2 : Math.min(9 * scale, width / 4, height / 4)
}

/** The receiver and its buffer are one shape. */
function paintStem(context: Surface, { geometry: { stem, width, height, scale }, palette }: Sheet): void {
  if (!stem) return
  const { host, left, right, isAround } = stem
  const top = isAround ? host.y - 2 * (right - left) : host.y
  const [inner, outer, inwards] = host.x < width / 2 ? [right, left - 1, 1] : [left, right + 1, -1]
  const flarePx = Math.min(FLARE_PX * scale, height - host.y - host.height / 2, right - left)
  context.beginPath()
  context.moveTo(host.x, top)
  for (const x of [host.x, inner]) context.lineTo(x, 2 * host.y - top)
  context.lineTo(inner, height - flarePx)
  context.quadraticCurveTo(inner, height, inner + inwards * flarePx, height)
  for (const y of [height, top]) context.lineTo(outer, y)
  context.fillStyle = palette.sunken
  context.fill()
}

export function paintStill(context: Surface, sheet: Sheet): void {
  const { geometry, labelling, looks, palette, hasRun } = sheet
  const { scale } = geometry
  paintStem(context, sheet)
  for (const link of geometry.links)
    paintWire(
      context,
      sheet,
      link,
      looks.find(({ id }) => id === link.id),
    )
  for (const [id, shape] of geometry.nodes) {
    const { node, width, height } = shape
    const box = { x: shape.x - width / 2, y: shape.y - height / 2, width, height }
    context.beginPath()
    context.roundRect(box.x, box.y, width, height, radiusOf(shape, scale))
    context.fillStyle = shape === geometry.stem?.host ? palette.sunken : palette.surface
    context.fill()
    outlineBox(context, palette.text, box, 1.5 * Math.min(scale, 1.3), radiusOf(shape, scale))
    const iconPlace = labelling.faces.get(id)?.icon
    if (node.icon && iconPlace) paintIcon(context, node.icon, iconPlace, palette.text)
  }
  for (const label of labelling.labels)
    if (!(hasRun && label.isUpon && label.legend)) paintLabel(context, label, palette)
}
