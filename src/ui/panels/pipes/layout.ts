/** Fits a network's nodes, pipes and queues into a picture of some size. */
import { max, median } from 'd3'
import type { Point } from '../../../scenario/edits/nodes.ts'
import { traceOf } from '../../../scenario/link-ways.ts'
import type { Link, NetworkNode, Scenario } from '../../../scenario/types.ts'
import type { Size } from '../../kit/canvas/useCanvas.ts'
import {
  type Geometry,
  KEY_LINE_PX,
  type Lane,
  LEAST_LABELLED_ROOM_PX,
  type LinkShape,
  thicknessRatio,
  xAlong,
} from './geometry.ts'
import { bundlesOf, placesOf, TALLEST_ROW_PX } from './places.ts'
import { type Role, rolesOf } from './roles.ts'
import {
  type Bundle,
  isLevel,
  type NodeShape,
  normalOf,
  roomOf,
  shrinkToFit,
  type Skeleton,
  skeletonOf,
  tryToStretch,
} from './skeleton.ts'
import { covers } from './space.ts'

export interface Zoom {
  k: number
  x: number
  y: number
}

export interface GeometryOptions {
  zoom?: Zoom
  hasKey?: boolean
  /** The node whose buffer stands under the picture. */
  joinedId?: string
}

const HOST = { width: 112, height: 58, heightWithIcon: 84 }
const ROUTER_PX = 34
const THICKEST_PX = 44
const THINNEST_PX = 5
const TALLEST_QUEUE_PX = 30
const ACK_LANE_PX = 11
const LABEL_PX = 18
/** A label over a pipe needs more room than the acks under it, so the network stands this much lower. */
const HEADROOM_PX = 6
const QUEUE_SHARE = { bottleneck: 0.38, other: 0.2 }
/** A narrower picture has two lines for its key. */
const ONE_KEY_LINE_PX = 560
/** Beside the nodes, for the way from a receiver down to its buffer. */
const STEM_PX = 14

/** How a link's room is divided between its pipes and its acks. The rest is for its label. */
function divide(roomPx: number, scale: number): { pipesPx: number; acksPx: number } {
  const labelPx = roomPx >= LEAST_LABELLED_ROOM_PX * scale ? LABEL_PX * scale : 0.15 * roomPx
  const acksPx = Math.min(ACK_LANE_PX * scale, 0.25 * (roomPx - labelPx))
  return {
    acksPx,
    pipesPx: Math.max(THINNEST_PX, roomPx - labelPx - acksPx - Math.max(0, 0.15 * roomPx - 4 * scale)),
  }
}

/** A link's roles, with the rate of a trace taken at its peak. */
function peakRoles(scenario: Scenario, link: Link): Role[] {
  return rolesOf(scenario, link.id).map((role) => ({
    ...role,
    mbps: Math.max(role.mbps, max(traceOf(link, role.reverse)?.mbps ?? []) ?? 0),
  }))
}

/** How far from a node's centre a pipe must begin, to clear the node and the other pipes that meet there. */
function insetOf(
  skeleton: Skeleton,
  bundle: Bundle,
  side: 0 | 1,
  offsetPx: number,
  halfWidthPx: number,
): number {
  const [shape, from, to] = [bundle.ends[side], bundle.line[side], bundle.line[1 - side]]
  const lengthPx = Math.hypot(to.x - from.x, to.y - from.y) || 1
  const along = { x: (to.x - from.x) / lengthPx, y: (to.y - from.y) / lengthPx }
  const normal = normalOf(bundle.line)
  const at = (distance: number, aside: number): Point => ({
    x: from.x + distance * along.x + aside * normal.x,
    y: from.y + distance * along.y + aside * normal.y,
  })
  if (isLevel(bundle)) return shape.width / 2 + (covers(shape, at(0, offsetPx)) ? 1 : 0.1 * lengthPx)
  const widestPx = Math.abs(offsetPx) + halfWidthPx
  const toNeighbours = max(skeleton.bundles, (other) => {
    const own = other.ends.indexOf(shape)
    if (other === bundle || own < 0) return 0
    const [dx, dy] = [other.line[1 - own].x - from.x, other.line[1 - own].y - from.y]
    const angle = Math.acos(Math.min(1, (dx * along.x + dy * along.y) / (Math.hypot(dx, dy) || 1)))
    return widestPx / Math.tan(angle / 2)
  })
  let inset = Math.min(0.25 * lengthPx, toNeighbours || 0)
  const touches = (aside: number): boolean => covers(shape, at(inset, aside), 1)
  while (inset < 0.45 * lengthPx && [-widestPx, 0, widestPx].some(touches)) inset += 2
  return inset
}

interface Fit {
  scenario: Scenario
  scale: number
  usual: Geometry['usual']
}

function thicknessesOf({ scenario, scale, usual }: Fit, link: Link, roomPx: number): number[] {
  const { pipesPx, acksPx } = divide(roomPx, scale)
  const [main, back] = peakRoles(scenario, link)
  const wanted = ({ mbps }: Role): number =>
    Math.max(THINNEST_PX, usual.thickness * thicknessRatio(mbps, usual.mbps))
  if (!back.isPipe) return [Math.min(pipesPx, wanted(main)), acksPx]
  const share = Math.min(1, (pipesPx + acksPx - 2) / (wanted(main) + wanted(back)))
  return [main, back].map((role) => share * wanted(role))
}

function lanesOf(
  fit: Fit,
  link: Link,
  startsLeft: boolean,
  lengthPx: number,
  roomPx: number,
): LinkShape['lanes'] {
  const { pipesPx } = divide(roomPx, fit.scale)
  const thicknesses = thicknessesOf(fit, link, roomPx)
  const roles = peakRoles(fit.scenario, link)
  const laneOf = (role: Role, thickness: number, y: number): Lane => {
    const direction = startsLeft === role.reverse ? -1 : 1
    const queuePx = lengthPx * QUEUE_SHARE[role.isBottleneck ? 'bottleneck' : 'other']
    const queueHeight = roles[1].isPipe
      ? thickness
      : Math.min(TALLEST_QUEUE_PX * fit.scale, pipesPx, 0.7 * lengthPx)
    const mouthX = direction > 0 ? queuePx : lengthPx - queuePx
    return { ...role, y, direction, mouthX, lengthPx: lengthPx - queuePx, thickness, queuePx, queueHeight }
  }
  const main = laneOf(roles[0], thicknesses[0], 0)
  const back = laneOf(
    roles[1],
    thicknesses[1],
    (thicknesses[0] + thicknesses[1]) / 2 + (roles[1].isPipe ? 2 : 1),
  )
  const underPipe = {
    mouthX: xAlong(main, main.lengthPx),
    lengthPx: main.lengthPx,
    queuePx: 0,
    queueHeight: 0,
  }
  return [main, back.isPipe ? back : { ...back, ...underPipe }]
}

/** How far each link of a bundle lies from the bundle's line. The first is on top. */
function offsetsOf({ links }: Bundle, roomPx: number): number[] {
  return links.map((_, index) => (index - (links.length - 1) / 2) * roomPx)
}

/** Lets the nodes at the ends of a level bundle take in all of its pipes. */
function stretchEnds(skeleton: Skeleton, fit: Fit, bundle: Bundle, roomPx: number): void {
  const reachPx = (max(bundle.links, (link) => thicknessesOf(fit, link, roomPx)[0]) ?? 0) / 2
  const spreadPx = offsetsOf(bundle, roomPx).at(-1) as number
  const { y } = bundle.line[0]
  for (const shape of bundle.ends) {
    const margins = shape.node.kind === 'host' ? [Math.min(20 * fit.scale, roomPx / 2 - reachPx), 2] : [2]
    // A lone router stays round.
    if (shape.node.kind === 'router' && spreadPx === 0 && shape.height <= shape.width && shape.y === y)
      continue
    margins.some((margin) =>
      tryToStretch(skeleton, shape, y - spreadPx - reachPx - margin, y + spreadPx + reachPx + margin),
    )
  }
}

function shapeLinks(skeleton: Skeleton, fit: Fit, bundle: Bundle, roomPx: number): LinkShape[] {
  const { line, ends } = bundle
  const angle = Math.atan2(line[1].y - line[0].y, line[1].x - line[0].x)
  const normal = normalOf(line)
  const offsets = offsetsOf(bundle, roomPx)
  return bundle.links.map((link, index) => {
    const offset = offsets[index]
    const [main, back] = thicknessesOf(fit, link, roomPx)
    const [left, right] = ([0, 1] as const).map((side) =>
      insetOf(skeleton, bundle, side, offset, main / 2 + back / 2),
    )
    const lengthPx = Math.max(2, Math.hypot(line[1].x - line[0].x, line[1].y - line[0].y) - left - right)
    const anchors = ends.map((shape, side) => {
      const reach = Math.max(0, shape.height / 2 - 4)
      const wantedY = line[side].y + (isLevel(bundle) ? offset : 0)
      return { x: shape.x, y: Math.max(shape.y - reach, Math.min(shape.y + reach, wantedY)) }
    })
    return {
      ...{ id: link.id, angle, lengthPx, roomPx, anchors },
      x: line[0].x + left * Math.cos(angle) + offset * normal.x,
      y: line[0].y + left * Math.sin(angle) + offset * normal.y,
      lanes: lanesOf(fit, link, ends[0].node.id === link.from, lengthPx, roomPx),
    }
  })
}

/** Pipes are as thick as a typical row allows, so that their thicknesses can be compared. */
function usualPipe(scenario: Scenario, rooms: Map<Bundle, number>, scale: number): Geometry['usual'] {
  const mains = [...rooms].flatMap(([bundle, roomPx]) =>
    bundle.links.map((link) => ({ ...peakRoles(scenario, link)[0], roomPx })),
  )
  const mbps =
    max(mains, (main) => (main.isBottleneck ? main.mbps : undefined)) || max(mains, (main) => main.mbps) || 1
  const pipesPx = median(mains, (main) => divide(main.roomPx, scale).pipesPx) ?? Infinity
  const widest = max(mains, (main) => thicknessRatio(main.mbps, mbps)) ?? 1
  return {
    mbps,
    thickness: Math.min(THICKEST_PX * scale, pipesPx) / widest,
  }
}

/** Only from a receiver at the left or right end of the network, as from any other it would cross the links. */
function stemOf(
  nodes: NodeShape[],
  joinedId: string | undefined,
  isAround: boolean,
  scale: number,
): Geometry['stem'] {
  const host = nodes.find(({ node }) => node.id === joinedId)
  const side = [1, -1].find((outwards) => host && nodes.every(({ x }) => (x - host.x) * outwards <= 0))
  if (!host || !side) return undefined
  const edges = isAround
    ? [0.4, 1].map((share) => host.width / 2 + share * STEM_PX * scale)
    : [-host.width / 2, host.width / 2]
  const [left, right] = edges.map((edge) => host.x + side * edge).sort((a, b) => a - b)
  return { host, left, right, isAround }
}

export function geometryOf(
  scenario: Scenario,
  size: Size,
  scale: number,
  options: GeometryOptions = {},
): Geometry {
  const { zoom: { k, x, y } = { k: 1, x: 0, y: 0 }, hasKey = true, joinedId } = options
  const keyHeight = hasKey ? KEY_LINE_PX * scale * (size.width < ONE_KEY_LINE_PX * scale ? 2 : 1) : 0
  const widthOf = ({ kind }: NetworkNode): number =>
    kind === 'host'
      ? Math.min(HOST.width * scale, 0.17 * k * size.width)
      : Math.min(ROUTER_PX * scale, 0.07 * k * size.width)
  const height = k * (size.height - keyHeight - HEADROOM_PX * scale - 1)
  const top = y + HEADROOM_PX * scale
  const rowPx = k * TALLEST_ROW_PX * scale
  const placesWithin = (width: number): Map<string, Point> =>
    placesOf(scenario, { width, height }, rowPx, widthOf)
  let places = placesWithin(k * size.width - 2)
  const joined = places.get(joinedId ?? '')
  const isAround = [...places.values()].some((other) => other.x === joined?.x && other.y > joined.y)
  const left = x + 1 + (isAround && joined && joined.x < (k * size.width) / 2 ? STEM_PX * scale : 0)
  if (isAround) places = placesWithin(k * size.width - 2 - STEM_PX * scale)

  const nodes = scenario.nodes.map((node): NodeShape => {
    const place = places.get(node.id) as Point
    const tallness =
      node.kind === 'router' ? widthOf(node) : (node.icon ? HOST.heightWithIcon : HOST.height) * scale
    const toEdge = Math.min(place.y, height - place.y)
    return {
      node,
      x: place.x + left,
      y: place.y + top,
      width: widthOf(node),
      height: Math.min(tallness, 2 * toEdge),
    }
  })
  shrinkToFit(nodes)
  const skeleton = skeletonOf(nodes, bundlesOf(scenario), [top, top + height], rowPx)
  const rooms = new Map(
    skeleton.bundles.map((bundle) => [bundle, Math.max(8, Math.min(rowPx, roomOf(skeleton, bundle)))]),
  )
  const fit = { scenario, scale, usual: usualPipe(scenario, rooms, scale) }
  for (const [bundle, roomPx] of rooms) if (isLevel(bundle)) stretchEnds(skeleton, fit, bundle, roomPx)
  const links = [...rooms].flatMap(([bundle, roomPx]) => shapeLinks(skeleton, fit, bundle, roomPx))
  return {
    ...size,
    scale,
    keyHeight,
    links,
    usual: fit.usual,
    stem: stemOf(nodes, joinedId, isAround, scale),
    nodes: new Map(nodes.map((shape) => [shape.node.id, shape])),
  }
}
