import { group } from 'd3'
import type { Point } from '../../../scenario/edits/nodes.ts'
import type { Link, NetworkNode, Scenario } from '../../../scenario/types.ts'
import type { Size } from '../../kit/canvas/useCanvas.ts'
import { positionsOf } from './auto-layout.ts'
import { type Frame, frameAround, NO_ZOOM, project, type Projection, type Zoom } from './projection.ts'

export interface NodeShape extends Point, Size {
  node: NetworkNode
}

/** A quadratic curve from the edge of a link's `from` node to that of its `to`. */
export interface Curve {
  start: Point
  control: Point
  end: Point
  length: number
  /** How far its middle lies below the straight line, and how much room it has beside the next. */
  sag: number
  room: number
}

/** Where everything is on screen, in pixels. */
export interface Geometry extends Size {
  nodes: Map<string, NodeShape>
  curves: Map<string, Curve>
  /** Of type and lines; and of the nodes, which shrink in a crowd. */
  scale: number
  nodeScale: number
}

const HOST = { width: 108, height: 60 }
const ROUTER_WIDTH = 34
const SMALLEST_NODE_SCALE = 0.3
const WIDEST_LANE = 150
/** A lane with room for packets and, beside them, a label; and what the outermost label needs of the margin. */
const LABELLED_LANE = 44
const LABELLED_MARGIN = 34
const BARE_MARGIN = 14

/** Packets on links shorter than this are drawn small. */
export const SHORT_LINK_PX = 110

/** The scale of packets. */
export function unitOf({ scale, nodeScale }: Geometry): number {
  return scale * Math.max(0.5, nodeScale)
}

export function pointOn({ start, control, end }: Pick<Curve, 'start' | 'control' | 'end'>, t: number): Point {
  const a = (1 - t) * (1 - t)
  const b = 2 * t * (1 - t)
  const c = t * t
  return { x: a * start.x + b * control.x + c * end.x, y: a * start.y + b * control.y + c * end.y }
}

/** The way that a curve runs at a point, as a vector of length 1. */
export function directionOn({ start, control, end }: Curve, t: number): Point {
  const x = (1 - t) * (control.x - start.x) + t * (end.x - control.x)
  const y = (1 - t) * (control.y - start.y) + t * (end.y - control.y)
  const length = Math.sqrt(x * x + y * y) || 1
  return { x: x / length, y: y / length }
}

/** From a point to a curve, which is taken as a few straight pieces. */
export function distanceTo(curve: Curve, { x, y }: Point): number {
  const pieces = curve.sag === 0 ? 1 : 4
  let least = Infinity
  for (let piece = 0; piece < pieces; piece++) {
    const [a, b] = [pointOn(curve, piece / pieces), pointOn(curve, (piece + 1) / pieces)]
    const [dx, dy] = [b.x - a.x, b.y - a.y]
    const t = Math.max(0, Math.min(1, ((x - a.x) * dx + (y - a.y) * dy) / (dx * dx + dy * dy || 1)))
    least = Math.min(least, Math.hypot(a.x + t * dx - x, a.y + t * dy - y))
  }
  return least
}

/** Labels and queues stand on the side of a link that faces away from its neighbours: 1 is below it, -1 above. */
export function outwardsOf(curve: Curve, { height }: Size): 1 | -1 {
  return (curve.sag === 0 ? pointOn(curve, 0.5).y > height / 2 + 1 : curve.sag > 0) ? 1 : -1
}

export function contains(shape: NodeShape, { x, y }: Point, margin = 0): boolean {
  const [dx, dy] = [Math.abs(x - shape.x), Math.abs(y - shape.y)]
  if (shape.node.kind === 'router') return Math.hypot(dx, dy) <= shape.width / 2 + margin
  return dx <= shape.width / 2 + margin && dy <= shape.height / 2 + margin
}

/** Where a line from a node's centre towards a point leaves the node. */
function edgeOf(shape: NodeShape, towards: Point): Point {
  const [dx, dy] = [towards.x - shape.x, towards.y - shape.y]
  const share =
    shape.node.kind === 'router'
      ? shape.width / 2 / Math.hypot(dx, dy)
      : Math.min(shape.width / 2 / Math.abs(dx), shape.height / 2 / Math.abs(dy))
  return Number.isFinite(share) ? { x: shape.x + share * dx, y: shape.y + share * dy } : shape
}

function shapeNodes(
  nodes: NetworkNode[],
  places: Map<string, Point>,
  size: Size,
  scale: number,
): [NodeShape[], number] {
  const hostWidth = Math.min(HOST.width * scale, size.width * 0.21)
  const routerWidth = Math.min(ROUTER_WIDTH * scale, size.width * 0.08)
  const full = nodes.map((node) => ({
    node,
    ...(places.get(node.id) as Point),
    width: node.kind === 'host' ? hostWidth : routerWidth,
    height: node.kind === 'host' ? HOST.height * scale : routerWidth,
  }))
  const routerScale = fittingScale(full, () => true)
  const shrunk = (shape: NodeShape, by: number): NodeShape => ({
    ...shape,
    width: shape.width * by,
    height: shape.height * by,
  })
  // A column of routers shrinks, but the hosts beside it keep what room they can for their text.
  const isHost = ({ node }: NodeShape): boolean => node.kind === 'host'
  const spaced = full.map((shape) => (isHost(shape) ? shape : shrunk(shape, routerScale)))
  const hostScale = Math.max(
    routerScale,
    fittingScale(spaced, (a, b) => isHost(a) || isHost(b)),
  )
  return [spaced.map((shape) => (isHost(shape) ? shrunk(shape, hostScale) : shape)), routerScale]
}

/** How far nodes must shrink for there to be space between each pair that counts. */
function fittingScale(shapes: NodeShape[], counts: (a: NodeShape, b: NodeShape) => boolean): number {
  let fitting = 1
  shapes.forEach((a, index) => {
    for (const b of shapes.slice(0, index)) {
      if (!counts(a, b)) continue
      const across = Math.abs(a.x - b.x) / ((a.width + b.width) * 0.62)
      fitting = Math.min(fitting, Math.max(across, Math.abs(a.y - b.y) / ((a.height + b.height) * 0.56)))
    }
  })
  return Math.max(SMALLEST_NODE_SCALE, fitting)
}

function liesBetween(shape: NodeShape, a: Point, b: Point): boolean {
  const t =
    ((shape.x - a.x) * (b.x - a.x) + (shape.y - a.y) * (b.y - a.y)) / ((b.x - a.x) ** 2 + (b.y - a.y) ** 2)
  return (
    t > 0 &&
    t < 1 &&
    shape !== a &&
    shape !== b &&
    contains(shape, { x: a.x + t * (b.x - a.x), y: a.y + t * (b.y - a.y) }, 2)
  )
}

/** Links between the same two nodes fan out, the first on top, and bow around a node that is in the way. */
function fanOut(links: Link[], nodes: Map<string, NodeShape>, size: Size, scale: number): [string, Curve][] {
  const [left, right] = [links[0].from, links[0].to]
    .map((id) => nodes.get(id) as NodeShape)
    .sort((a, b) => a.x - b.x || a.y - b.y)
  const distance = Math.hypot(right.x - left.x, right.y - left.y) || 1
  const normal = { x: -(right.y - left.y) / distance, y: (right.x - left.x) / distance }
  const labelled = size.height - 2 * LABELLED_MARGIN * scale
  const spread = Math.min(
    labelled >= (links.length - 1) * LABELLED_LANE * scale ? labelled : size.height - 2 * BARE_MARGIN * scale,
    distance * (nodes.size > 2 ? 0.07 * links.length : 0.9),
  )
  const lane = Math.max(6, Math.min(WIDEST_LANE * scale, spread / Math.max(1, links.length - 1)))
  const isBlocked = [...nodes.values()].some((shape) => liesBetween(shape, left, right))
  return links.map((link, index) => {
    const offset = (index - (links.length - 1) / 2) * lane
    const sag = isBlocked && offset === 0 ? Math.min(lane / 2, distance / 6) : offset
    const middle = { x: (left.x + right.x) / 2 + sag * normal.x, y: (left.y + right.y) / 2 + sag * normal.y }
    const aim = { x: middle.x + 1.4 * sag * normal.x, y: middle.y + 1.4 * sag * normal.y }
    const [start, end] = [link.from, link.to].map((id) => edgeOf(nodes.get(id) as NodeShape, aim))
    const control = { x: 2 * middle.x - (start.x + end.x) / 2, y: 2 * middle.y - (start.y + end.y) / 2 }
    const length =
      Math.hypot(middle.x - start.x, middle.y - start.y) + Math.hypot(end.x - middle.x, end.y - middle.y)
    return [link.id, { start, control, end, length, sag, room: links.length > 1 ? lane : Infinity }]
  })
}

function layOut(
  scenario: Pick<Scenario, 'nodes' | 'links'>,
  places: Map<string, Point>,
  size: Size,
  scale: number,
): Geometry {
  const [shapes, nodeScale] = shapeNodes(scenario.nodes, places, size, scale)
  const nodes = new Map(shapes.map((shape) => [shape.node.id, shape]))
  const bundles = group(scenario.links, ({ from, to }) => JSON.stringify([from, to].sort()))
  const curves = new Map([...bundles.values()].flatMap((links) => fanOut(links, nodes, size, scale)))
  return { ...size, nodes, curves, scale, nodeScale }
}

export function geometryOf(
  scenario: Scenario,
  size: Size,
  scale: number,
  frame?: Frame,
  zoom: Zoom = NO_ZOOM,
): [Geometry, Projection] {
  const positions = positionsOf(scenario)
  const projection = project(frame ?? frameAround(positions), size, scale, zoom)
  const places = new Map([...positions].map(([id, position]) => [id, projection.toScreen(position)]))
  return [layOut(scenario, places, size, scale), projection]
}

export function nodeAt({ nodes }: Geometry, point: Point): NodeShape | undefined {
  return [...nodes.values()].findLast((shape) => contains(shape, point, 6))
}
