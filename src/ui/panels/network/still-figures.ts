import type { Point } from '../../../scenario/edits/nodes.ts'
import { rateAt } from '../../../scenario/link-ways.ts'
import type { Size } from '../../kit/canvas/useCanvas.ts'
import type { Palette } from '../../kit/styles/palette.ts'
import type { Curve, Geometry, NodeShape } from './geometry.ts'
import type { Label } from './labels.ts'
import type { LinkLook } from './link-looks.ts'

/** The figures here are data, which the page draws as SVG and an animation on a canvas. */
export interface Sheet {
  geometry: Geometry
  palette: Palette
}

/** From its top left corner. */
export interface Rectangle extends Point, Size {
  rx?: number
}

export const NODE_STROKE_PX = 1.5
/** How far a label's baseline lies below its middle. */
export const BASELINE_EMS = 0.35

/** In half pixels, so that a trace draws the link again only when that shows. */
export function plainWidthAt({ link }: LinkLook, seconds: number): number {
  const mbps = rateAt(link, false, seconds)
  return mbps === 0 ? 1 : Math.round(2 * Math.max(2.5, Math.min(13, 8 + 4 * Math.log10(mbps)))) / 2
}

export interface LinkLine {
  d: string
  stroke: string
  width: number
  opacity: number
  dash?: number[]
}

export function linkLine(look: LinkLook, plainWidth: number, { geometry, palette }: Sheet): LinkLine {
  const { scale, nodeScale } = geometry
  const { start, control, end, room } = geometry.curves.get(look.id) as Curve
  const width = Math.min(room / 2, plainWidth * scale * nodeScale)
  const own = look.pathIndex === undefined ? palette.muted : palette.paths[look.pathIndex]
  return {
    d: `M${start.x},${start.y}Q${control.x},${control.y} ${end.x},${end.y}`,
    stroke: look.isUp ? own : palette.trouble,
    width: look.isUp ? width : Math.min(width, 3 * scale),
    opacity: look.isUp ? 0.3 : 0.9,
    dash: !look.isUp || look.isIdle ? [7 * scale, 6 * scale] : undefined,
  }
}

export function nodeBox({ x, y, width, height, node }: NodeShape, margin = 0): Rectangle {
  return {
    x: x - width / 2 - margin,
    y: y - height / 2 - margin,
    width: width + 2 * margin,
    height: height + 2 * margin,
    rx: (node.kind === 'host' ? 0.15 * height : width / 2) + margin,
  }
}

/** A small square where each link meets a host. */
export function interfacesOf(
  looks: LinkLook[],
  { geometry, palette }: Sheet,
): (Rectangle & { fill: string })[] {
  const hosts = [...geometry.nodes.values()].filter(({ node }) => node.kind === 'host')
  const side = 7 * geometry.scale * geometry.nodeScale
  return looks.flatMap(({ id, pathIndex }) => {
    const { start, end } = geometry.curves.get(id) as Curve
    return [start, end]
      .filter(({ x, y }) =>
        hosts.some(
          (host) => Math.abs(x - host.x) < host.width / 2 + 1 && Math.abs(y - host.y) < host.height / 2 + 1,
        ),
      )
      .map(({ x, y }) => ({
        x: x - side / 2,
        y: y - side / 2,
        width: side,
        height: side,
        fill: pathIndex === undefined ? palette.muted : palette.paths[pathIndex],
      }))
  })
}

export interface LabelInk {
  colour: string
  isBold: boolean
  /** About the label's middle. It hides the link under a label that stands upon it. */
  plate: Rectangle & { fill: string }
}

export function inkOf({ width, height, legend, isUpon }: Label, palette: Palette): LabelInk {
  const { pathIndex, isCut, isNeeded = true } = legend ?? {}
  const own = pathIndex !== undefined ? palette.pathTexts[pathIndex] : isNeeded ? palette.text : palette.muted
  const fill = isUpon && legend ? palette.surface : 'none'
  return {
    colour: isCut ? palette.trouble : own,
    isBold: isNeeded,
    plate: { x: -width / 2, y: -height / 2, width, height, rx: 3, fill },
  }
}
