import { extent } from 'd3'
import type { Point } from '../../../scenario/edits/nodes.ts'
import type { Size } from '../../kit/canvas/useCanvas.ts'
import { rowsIn, SHEET } from './auto-layout.ts'

/** The part of the drawing that fills the panel before any zoom. */
export interface Frame {
  centre: Point
  width: number
  height: number
  /** The most nodes in one column. The more there are, the smaller they are, and the less margin they need. */
  rows: number
}

export interface Zoom {
  k: number
  x: number
  y: number
}

const BARE_MARGIN_PX = 13

export const NO_ZOOM: Zoom = { k: 1, x: 0, y: 0 }

export interface Projection {
  toScreen(point: Point): Point
  toDrawing(point: Point): Point
}

export function frameAround(positions: Map<string, Point>): Frame {
  const [left = 0, right = 0] = extent(positions.values(), ({ x }) => x)
  const [top = 0, bottom = 0] = extent(positions.values(), ({ y }) => y)
  if (positions.size < 2)
    return {
      centre: { x: left + SHEET.width / 2, y: positions.size ? top : SHEET.height / 2 },
      ...SHEET,
      rows: 1,
    }
  return {
    centre: { x: (left + right) / 2, y: (top + bottom) / 2 },
    width: Math.max(right - left, SHEET.width / 3),
    height: Math.max(bottom - top, SHEET.height * 0.8),
    rows: rowsIn(positions),
  }
}

/** Each axis is stretched on its own, so that one drawing suits a projector and a phone. Nodes keep their size. */
export function project(frame: Frame, { width, height }: Size, scale: number, zoom: Zoom): Projection {
  const marginX = Math.min(60 * scale, width * 0.115)
  const marginY = Math.min(
    48 * scale,
    Math.max(BARE_MARGIN_PX * scale, height / (2 * Math.max(2, frame.rows))),
  )
  const kx = (zoom.k * (width - 2 * marginX)) / frame.width
  const ky = (zoom.k * (height - 2 * marginY)) / frame.height
  const dx = zoom.x + (zoom.k * width) / 2 - kx * frame.centre.x
  const dy = zoom.y + (zoom.k * height) / 2 - ky * frame.centre.y
  return {
    toScreen: ({ x, y }) => ({ x: kx * x + dx, y: ky * y + dy }),
    toDrawing: ({ x, y }) => ({ x: (x - dx) / kx, y: (y - dy) / ky }),
  }
}
