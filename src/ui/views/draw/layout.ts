// Where the things of the drawing are on the screen. The zoom spreads the nodes out, but never enlarges them.
import { cross, extent, group, least, min, range, sum } from 'd3'
import type { Point } from '../../../scenario/edits/nodes.ts'
import type { Link } from '../../../scenario/types.ts'
import type { Size } from '../../kit/canvas/useCanvas.ts'
import type { Zoom } from '../../panels/editor/tools.ts'

/** By its top left corner. */
export type Box = Point & Size

/** A quadratic curve from the centre of a link's `from` node to that of its `to`. */
export interface Curve {
  start: Point
  control: Point
  end: Point
}

export interface Layout {
  zoom: Zoom
  nodeRadius: number
  /** The nodes' centres. */
  nodes: Map<string, Point>
  curves: Map<string, Curve>
}

export const ZOOM_RANGE: [number, number] = [0.2, 4]
export const GRID = 20
/** The ring around a node from which a link is pulled. */
export const EDGE_PX = 18
const NODE_RADIUS_PX = 26
const LANE_PX = 70
const ALIGNING_PX = 8

export function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y)
}

/** Pixels of the screen for each unit of the drawing, on each axis. */
export function scaleOf({ k, stretch = 1 }: Zoom): Point {
  return { x: k, y: k * stretch }
}

export function toScreen({ x, y }: Point, zoom: Zoom): Point {
  return { x: zoom.k * x + zoom.x, y: scaleOf(zoom).y * y + zoom.y }
}

export function toDrawing({ x, y }: Point, zoom: Zoom): Point {
  return { x: (x - zoom.x) / zoom.k, y: (y - zoom.y) / scaleOf(zoom).y }
}

export function boxAround({ x, y }: Point, { width, height }: Size): Box {
  return { x: x - width / 2, y: y - height / 2, width, height }
}

/** The smallest box that holds the points. */
export function boxOf(points: Point[]): Box {
  const [left = 0, right = 0] = extent(points, ({ x }) => x)
  const [top = 0, bottom = 0] = extent(points, ({ y }) => y)
  return { x: left, y: top, width: right - left, height: bottom - top }
}

export function centreOf({ x, y, width, height }: Box): Point {
  return { x: x + width / 2, y: y + height / 2 }
}

export function isWithin({ x, y }: Point, box: Box): boolean {
  return x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height
}

export function overlapArea(a: Box, b: Box): number {
  const width = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x)
  const height = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y)
  return width > 0 && height > 0 ? width * height : 0
}

export function pointOn({ start, control, end }: Curve, t: number): Point {
  const [a, b, c] = [(1 - t) ** 2, 2 * t * (1 - t), t ** 2]
  return { x: a * start.x + b * control.x + c * end.x, y: a * start.y + b * control.y + c * end.y }
}

/** As SVG path data. */
export function pathOf({ start, control, end }: Curve): string {
  return `M${start.x},${start.y}Q${control.x},${control.y} ${end.x},${end.y}`
}

/** At right angles to the line from `a` to `b`, and of length 1. It points down from a line that runs to the right. */
function normalOf(a: Point, b: Point): Point {
  const length = distance(a, b) || 1
  return { x: (a.y - b.y) / length, y: (b.x - a.x) / length }
}

/** The same curve, moved sideways. */
export function shifted({ start, control, end }: Curve, px: number): Curve {
  const normal = normalOf(start, end)
  const move = ({ x, y }: Point): Point => ({ x: x + px * normal.x, y: y + px * normal.y })
  return { start: move(start), control: move(control), end: move(end) }
}

function liesBetween(point: Point, a: Point, b: Point, radius: number): boolean {
  const t = ((point.x - a.x) * (b.x - a.x) + (point.y - a.y) * (b.y - a.y)) / distance(a, b) ** 2
  return t > 0 && t < 1 && distance(point, { x: a.x + t * (b.x - a.x), y: a.y + t * (b.y - a.y) }) < radius
}

/** Links between the same two nodes fan out, the first on top, and bow around a node that is in their way. */
function fanOut(
  links: Link[],
  nodes: Map<string, Point>,
  nodeRadius: number,
  laneWidthPx: number,
): [string, Curve][] {
  const [left, right] = [links[0].from, links[0].to]
    .map((id) => nodes.get(id) as Point)
    .sort((a, b) => a.x - b.x || a.y - b.y)
  const normal = normalOf(left, right)
  const lanePx = laneWidthPx * (1 + Math.abs(normal.x)) * (nodeRadius / NODE_RADIUS_PX)
  const isBlocked = [...nodes.values()].some(
    (node) => node !== left && node !== right && liesBetween(node, left, right, nodeRadius),
  )
  return links.map((link, index) => {
    const lane = index - (links.length - 1) / 2
    const sagPx = lanePx * (isBlocked ? lane + (lane > 0 ? 1.5 : -1.5) : lane)
    const control = {
      x: (left.x + right.x) / 2 + 2 * sagPx * normal.x,
      y: (left.y + right.y) / 2 + 2 * sagPx * normal.y,
    }
    return [link.id, { start: nodes.get(link.from) as Point, control, end: nodes.get(link.to) as Point }]
  })
}

export function layOut(links: Link[], positions: Map<string, Point>, zoom: Zoom, lanePx = LANE_PX): Layout {
  const nodeRadius =
    NODE_RADIUS_PX * Math.min(1, Math.sqrt(Math.min(Math.sqrt(zoom.k * scaleOf(zoom).y), scaleOf(zoom).y)))
  const nodes = new Map([...positions].map(([id, position]) => [id, toScreen(position, zoom)]))
  const bundles = group(links, ({ from, to }) => JSON.stringify([from, to].sort()))
  const curves = new Map([...bundles.values()].flatMap((bundle) => fanOut(bundle, nodes, nodeRadius, lanePx)))
  return { zoom, nodeRadius, nodes, curves }
}

/** The nearest node whose body or edge holds a point of the screen. */
export function nodeAt({ nodes, nodeRadius }: Layout, point: Point): string | undefined {
  const [id, centre] = least(nodes, ([, each]) => distance(each, point)) ?? []
  return centre && distance(centre, point) <= nodeRadius + EDGE_PX ? id : undefined
}

/** Nodes in one column need this much between their centres, for the name of one and the flows of the next. */
const ROW_PX = 150
/** A tall network has its rows pushed together, but its columns no closer than this. */
const LEAST_COLUMN_SCALE = 0.7

/**
 * Centres the nodes in a part of the screen, and spreads them out by half at the most. A wide network on a narrow
 * screen would have its rows on top of each other, so those are spread further if there is room.
 */
export function fittedZoom(positions: Point[], room: Box): Zoom {
  const box = boxOf(positions)
  const [across, down] = [room.width / (box.width || 1), room.height / (box.height || 1)]
  const k = positions.length < 2 ? 1 : Math.min(1.5, across, Math.max(down, LEAST_COLUMN_SCALE))
  const rowGap = min(cross(positions, positions), ([a, b]) =>
    k * Math.abs(a.x - b.x) < 2 * NODE_RADIUS_PX && b.y - a.y > GRID ? b.y - a.y : undefined,
  )
  const stretch = Math.min(down, Math.max(k, ROW_PX / (rowGap ?? Infinity))) / k
  const [from, to] = [centreOf(box), centreOf(room)]
  return { k, x: to.x - k * from.x, y: to.y - k * stretch * from.y, stretch }
}

/** A place in the drawing, and whether another node stands in its column or its row. */
export interface Snapped extends Point {
  isAligned: { x: boolean; y: boolean }
}

/** In line with another node if one is nearly so, and otherwise on the grid. */
export function snap(point: Point, others: Point[], zoom: Zoom): Snapped {
  const inLine = (axis: 'x' | 'y'): number | undefined => {
    const nearest = least(others, (other) => Math.abs(other[axis] - point[axis]))?.[axis]
    return nearest !== undefined && scaleOf(zoom)[axis] * Math.abs(nearest - point[axis]) <= ALIGNING_PX
      ? nearest
      : undefined
  }
  const [x, y] = [inLine('x'), inLine('y')]
  return {
    x: x ?? GRID * Math.round(point.x / GRID),
    y: y ?? GRID * Math.round(point.y / GRID),
    isAligned: { x: x !== undefined, y: y !== undefined },
  }
}

const CARD_STEP_PX = 16
/** Covering this many square pixels is as bad as standing one pixel further off. */
const AREA_PER_PX = 25

/** The top left corner for a card: within the room, near what it describes, and over as little as can be. */
export function placeCard(
  size: Size,
  near: Point,
  room: Box,
  obstacles: (Box & { weight: number })[],
): Point {
  const stops = (start: number, slack: number): number[] => [
    ...range(start, start + slack, CARD_STEP_PX),
    start + Math.max(0, slack),
  ]
  const boxes = stops(room.x, room.width - size.width).flatMap((x) =>
    stops(room.y, room.height - size.height).map((y) => ({ x, y, ...size })),
  )
  const cost = (box: Box): number =>
    AREA_PER_PX * distance(centreOf(box), near) +
    sum(obstacles, (obstacle) => obstacle.weight * overlapArea(box, obstacle))
  const { x, y } = least(boxes, cost) as Box
  return { x, y }
}
