/** Where every node, pipe and queue is on screen, in pixels. */
import type { Point } from '../../../scenario/edits/nodes.ts'
import type { Size } from '../../kit/canvas/useCanvas.ts'
import type { Role } from './roles.ts'
import type { NodeShape } from './skeleton.ts'
import type { Plate } from './space.ts'

/** One direction of a link, in the link's own frame: x runs along it from its left end, and y down from its axis. */
export interface Lane extends Role {
  y: number
  /** 1 if packets travel to the right, and -1 if to the left. */
  direction: 1 | -1
  /** Where packets leave the queue and enter the pipe. */
  mouthX: number
  lengthPx: number
  /** At its highest rate. */
  thickness: number
  /** The room for the queue, before the mouth. */
  queuePx: number
  queueHeight: number
}

/** A link, from the left end of its axis. */
export interface LinkShape extends Point {
  id: string
  angle: number
  lengthPx: number
  /** The width that it has among its neighbours. */
  roomPx: number
  /** Where its wires meet its left and right nodes. */
  anchors: Point[]
  lanes: [main: Lane, back: Lane]
}

export interface Geometry extends Size {
  nodes: Map<string, NodeShape>
  links: LinkShape[]
  /** Multiplies type sizes and line widths. */
  scale: number
  /** The strip at the foot of the picture that is kept for the key. */
  keyHeight: number
  /** The band that joins the receiver to its buffer: straight down from it, or around the nodes below it. */
  stem?: { host: NodeShape; left: number; right: number; isAround: boolean }
  /** The thickness of a pipe that is as fast as the fastest bottleneck, and that rate. */
  usual: { thickness: number; mbps: number }
}

/** With less room than this, a link's label stands on it and not above it. */
export const LEAST_LABELLED_ROOM_PX = 31
export const KEY_LINE_PX = 18

/** Thicker for a higher rate, yet within bounds for any ratio of rates: a fifth of the rate is about half as thick. */
export function thicknessRatio(mbps: number, usualMbps: number): number {
  const log = Math.log(Math.max(1e-9, mbps / usualMbps || 0))
  return 1 + ((log < 0 ? 0.8 : 0.25) * log) / (1 + Math.abs(log))
}

export function thicknessAt({ usual }: Geometry, lane: Lane, mbps: number): number {
  if (mbps === 0) return 2
  if (mbps === lane.mbps) return lane.thickness
  return Math.min(
    lane.thickness,
    (lane.thickness * thicknessRatio(mbps, usual.mbps)) / thicknessRatio(lane.mbps, usual.mbps),
  )
}

/** The x of a point so far down a lane's pipe. The queue is at negative distances. */
export function xAlong({ mouthX, direction }: Lane, distancePx: number): number {
  return mouthX + direction * distancePx
}

/** A rectangle of a link's frame, as it lies in the picture. */
export function plateOn(link: LinkShape, { x, y, width, height }: Point & Size): Plate {
  const [cos, sin] = [Math.cos(link.angle), Math.sin(link.angle)]
  return { x: link.x + x * cos - y * sin, y: link.y + x * sin + y * cos, width, height, angle: link.angle }
}

export function pipeBox(lane: Lane): Point & Size {
  return { x: xAlong(lane, lane.lengthPx / 2), y: lane.y, width: lane.lengthPx, height: lane.thickness }
}

export function queueBox(lane: Lane): Point & Size {
  return { x: xAlong(lane, -lane.queuePx / 2), y: lane.y, width: lane.queuePx, height: lane.queueHeight }
}
