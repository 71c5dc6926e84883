import {
  symbol,
  symbolCircle,
  symbolCross,
  symbolDiamond,
  symbolSquare,
  symbolStar,
  symbolTriangle,
  symbolWye,
  type SymbolType,
  pathRound,
} from 'd3'
import type { Look, Palette } from '../styles/palette.ts'
import type { ChartSeries, Colour } from './types.ts'

/** What a chart is drawn from, in pixels. Canvas and SVG both read SVG path data. */
export interface PathShape {
  d: string
  stroke?: string
  fill?: string
  width?: number
  dash?: number[]
  opacity?: number
}

export interface TextShape {
  text: string
  x: number
  /** The middle of the line. */
  y: number
  anchor: 'start' | 'middle' | 'end'
  fill: string
  bold?: boolean
  /** Degrees about (x, y). */
  rotate?: number
}

export interface Box {
  left: number
  top: number
  right: number
  bottom: number
}

export const FONT_PX = 12

const DASHES = [[], [5, 3], [1.5, 2.5], [8, 3, 2, 3], [11, 4], [3, 5], [8, 2, 2, 2, 2, 2], [1.5, 6]]

const symbolDownTriangle: SymbolType = {
  draw(context, size) {
    const half = Math.sqrt(size / Math.sqrt(3))
    context.moveTo(0, half * 1.15)
    context.lineTo(-half, -half * 0.58)
    context.lineTo(half, -half * 0.58)
    context.closePath()
  },
}
const MARKERS = [
  symbolCircle,
  symbolSquare,
  symbolTriangle,
  symbolDiamond,
  symbolCross,
  symbolDownTriangle,
  symbolStar,
  symbolWye,
]

export function colourOf(colour: Colour, palette: Palette, use: 'mark' | 'text' = 'mark'): string {
  if (typeof colour === 'string') return palette[colour]
  if ('zone' in colour)
    return use === 'text' ? palette.muted : palette.zones[colour.zone % palette.zones.length]
  return (use === 'text' ? palette.pathTexts : palette.paths)[colour.path % palette.paths.length]
}

export function strokeOf(series: ChartSeries, { palette, scale }: Look): Omit<PathShape, 'd'> {
  return {
    stroke: colourOf(series.colour, palette),
    width: (series.light ? 1 : 1.7) * scale,
    dash: DASHES[(series.dash ?? 0) % DASHES.length].map((length) => length * scale),
    ...(series.faint && { opacity: 0.3 }),
  }
}

/** A series' marker, about `sizePx` across, at each of the places. */
export function markersOf(series: ChartSeries, places: number[][], sizePx: number, look: Look): PathShape {
  const path = pathRound(1)
  let [x, y] = [0, 0]
  const shifted = {
    moveTo: (dx: number, dy: number) => path.moveTo(x + dx, y + dy),
    lineTo: (dx: number, dy: number) => path.lineTo(x + dx, y + dy),
    rect: (dx: number, dy: number, width: number, height: number) => path.rect(x + dx, y + dy, width, height),
    arc: (dx: number, dy: number, radius: number, from: number, to: number) =>
      path.arc(x + dx, y + dy, radius, from, to),
    closePath: () => path.closePath(),
  }
  const draw = symbol(
    MARKERS[(series.marker ?? 0) % MARKERS.length],
    (sizePx * look.scale) ** 2 * 0.8,
  ).context(shifted as CanvasRenderingContext2D)
  for ([x, y] of places) draw()
  const colour = colourOf(series.colour, look.palette)
  const d = path.toString()
  return series.light ? { d, stroke: colour, width: look.scale } : { d, fill: colour }
}

/** A box as a style that lays an element over it. */
export function placeOver({ left, top, right, bottom }: Box): Record<string, number> {
  return { left, top, width: right - left, height: bottom - top }
}

export function boxPath({ left, top, right, bottom }: Box): string {
  return `M${tidy(left)},${tidy(top)}H${tidy(right)}V${tidy(bottom)}H${tidy(left)}Z`
}

export function segmentPath(x0: number, y0: number, x1: number, y1: number): string {
  return `M${tidy(x0)},${tidy(y0)}L${tidy(x1)},${tidy(y1)}`
}

export function tidy(pixels: number): number {
  return Math.round(pixels * 10) / 10
}
