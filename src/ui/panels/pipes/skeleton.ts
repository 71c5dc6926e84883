/**
 * The nodes' boxes and the lines between them. Level pipes are the easiest to read, so a node grows tall enough for its
 * links to meet it level, wherever that gets in the way of nothing else.
 */
import { min, range } from 'd3'
import type { Point } from '../../../scenario/edits/nodes.ts'
import type { Link, NetworkNode } from '../../../scenario/types.ts'
import type { Size } from '../../kit/canvas/useCanvas.ts'
import { covers } from './space.ts'

/** About its centre. */
export interface NodeShape extends Point, Size {
  node: NetworkNode
}

/** The links between two nodes, which run side by side along a line from left to right. */
export interface Bundle {
  links: Link[]
  ends: [left: NodeShape, right: NodeShape]
  line: [left: Point, right: Point]
}

export interface Skeleton {
  nodes: NodeShape[]
  bundles: Bundle[]
  /** The part of the picture that the network may take, from top to bottom. */
  top: number
  bottom: number
}

const SMALLEST_NODE_SCALE = 0.3
const NODE_GAP_PX = 5
const SAMPLE_PX = 6
/** A link must run at least this far across to be made level. */
const LEAST_LEVEL_RUN_PX = 28

export const isLevel = ({ line: [a, b] }: Bundle): boolean => a.y === b.y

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

/** Routers shrink in a crowd. Hosts give up their height first, to keep their width for their names. */
export function shrinkToFit(shapes: NodeShape[]): void {
  const isHost = ({ node }: NodeShape): boolean => node.kind === 'host'
  const shrink = (some: NodeShape[], across: number, down: number): void =>
    some.forEach((shape) =>
      Object.assign(shape, { width: shape.width * across, height: shape.height * down }),
    )
  const [hosts, routers] = [shapes.filter(isHost), shapes.filter((shape) => !isHost(shape))]
  const routerScale = fittingScale(routers, () => true)
  shrink(routers, routerScale, routerScale)
  const withHost = (a: NodeShape, b: NodeShape): boolean => isHost(a) || isHost(b)
  shrink(hosts, 1, fittingScale(shapes, withHost))
  shrink(hosts, fittingScale(shapes, withHost), 1)
}

function passesThrough([a, b]: Bundle['line'], shape: NodeShape, margin: number): boolean {
  const isApart = (axis: 'x' | 'y', reach: number): boolean =>
    Math.min(a[axis], b[axis]) > shape[axis] + reach || Math.max(a[axis], b[axis]) < shape[axis] - reach
  if (isApart('x', shape.width / 2 + margin) || isApart('y', shape.height / 2 + margin)) return false
  const steps = Math.ceil(Math.hypot(b.x - a.x, b.y - a.y) / SAMPLE_PX) || 1
  return range(steps + 1).some((step) =>
    covers(shape, { x: a.x + ((b.x - a.x) * step) / steps, y: a.y + ((b.y - a.y) * step) / steps }, margin),
  )
}

function isBlocked({ nodes }: Skeleton, { ends }: Bundle, line: Bundle['line']): boolean {
  return nodes.some((shape) => !ends.includes(shape) && passesThrough(line, shape, 2))
}

/** Makes a node reach from `top` to `bottom` at least, unless it would meet another node or another's link. */
export function tryToStretch(skeleton: Skeleton, shape: NodeShape, top: number, bottom: number): boolean {
  const upper = Math.min(shape.y - shape.height / 2, Math.max(top, skeleton.top))
  const lower = Math.max(shape.y + shape.height / 2, Math.min(bottom, skeleton.bottom))
  const grown = { ...shape, y: (upper + lower) / 2, height: lower - upper }
  if (grown.height <= shape.height + 1e-6) return true
  const meets = (other: NodeShape): boolean =>
    other !== shape &&
    covers(
      { ...grown, width: grown.width + other.width, height: grown.height + other.height },
      other,
      NODE_GAP_PX,
    )
  const crosses = ({ ends, line }: Bundle): boolean =>
    !ends.includes(shape) && passesThrough(line, grown, NODE_GAP_PX)
  if (skeleton.nodes.some(meets) || skeleton.bundles.some(crosses)) return false
  Object.assign(shape, grown)
  return true
}

export function normalOf([a, b]: Bundle['line']): Point {
  const length = Math.hypot(b.x - a.x, b.y - a.y) || 1
  return { x: -(b.y - a.y) / length, y: (b.x - a.x) / length }
}

/** Moves a bundle aside if a node stands in its way. */
function passBy(skeleton: Skeleton, bundle: Bundle, rowPx: number): void {
  if (!isBlocked(skeleton, bundle, bundle.line)) return
  const normal = normalOf(bundle.line)
  const asidePx =
    (Math.min(rowPx, (skeleton.bottom - skeleton.top) / (bundle.links.length + 2)) *
      (bundle.links.length + 1)) /
    2
  const sides = skeleton.bundles[0] === bundle ? [-1, 1] : [1, -1]
  const lines = sides.map(
    (side) =>
      bundle.line.map(({ x, y }) => ({
        x: x + side * asidePx * normal.x,
        y: y + side * asidePx * normal.y,
      })) as Bundle['line'],
  )
  const isWithin = ({ y }: Point): boolean => y > skeleton.top && y < skeleton.bottom
  bundle.line =
    lines.find((line) => line.every(isWithin) && !isBlocked(skeleton, bundle, line)) ?? bundle.line
}

/** Where links fan out from a node or meet at it, they run level with their other ends. */
function level(skeleton: Skeleton, bundle: Bundle): void {
  const { ends, line } = bundle
  const runPx = line[1].x - line[0].x - (ends[0].width + ends[1].width) / 2
  if (isLevel(bundle) || runPx < LEAST_LEVEL_RUN_PX) return
  const [left, right] = [0, 1].map(
    (side) => skeleton.bundles.filter((other) => other.ends[side] === ends[side]).length,
  )
  if (left === right) return
  const [hub, { y }] = left > right ? [ends[0], line[1]] : [ends[1], line[0]]
  const levelled = line.map(({ x }) => ({ x, y })) as Bundle['line']
  const reachPx = Math.min(ends[0].height, ends[1].height, hub.width) / 2
  if (!isBlocked(skeleton, bundle, levelled) && tryToStretch(skeleton, hub, y - reachPx, y + reachPx))
    bundle.line = levelled
}

export function skeletonOf(
  nodes: NodeShape[],
  groups: Link[][],
  [top, bottom]: [number, number],
  rowPx: number,
): Skeleton {
  const bundles = groups.map((links): Bundle => {
    const ends = nodes.filter(({ node }) => node.id === links[0].from || node.id === links[0].to)
    ends.sort((a, b) => a.x - b.x || a.y - b.y)
    return { links, ends: ends as Bundle['ends'], line: ends.map(({ x, y }) => ({ x, y })) as Bundle['line'] }
  })
  const skeleton = { nodes, bundles, top, bottom }
  for (const bundle of bundles) level(skeleton, bundle)
  for (const bundle of bundles) passBy(skeleton, bundle, rowPx)
  return skeleton
}

/** The width that each link of a bundle has, between the bundles that run beside it and the picture's edges. */
export function roomOf({ bundles, top, bottom }: Skeleton, bundle: Bundle): number {
  const [a, b] = bundle.line
  const count = bundle.links.length
  const middle = { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 }
  const toOthers = min(bundles, (other) => {
    const [c, d] = other.line
    const [dx, dy] = [d.x - c.x, d.y - c.y]
    const share = ((middle.x - c.x) * dx + (middle.y - c.y) * dy) / (dx * dx + dy * dy || 1)
    if (other === bundle || share < 0.05 || share > 0.95) return Infinity
    return (
      (2 * Math.hypot(c.x + share * dx - middle.x, c.y + share * dy - middle.y)) /
      (count + other.links.length)
    )
  })
  const toEdges = (2 * Math.min(middle.y - top, bottom - middle.y)) / count
  const byLength = isLevel(bundle) ? Infinity : Math.hypot(b.x - a.x, b.y - a.y) / (count + 1)
  return Math.min(toOthers ?? Infinity, toEdges, byLength)
}
