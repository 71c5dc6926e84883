import { cross } from 'd3'
import { nodeName } from '../../../scenario/names.ts'
import {
  type Curve,
  directionOn,
  type Geometry,
  type NodeShape,
  outwardsOf,
  pointOn,
  unitOf,
} from './geometry.ts'
import { abridgements, sizeOfText } from './lettering.ts'
import type { Legend } from './link-looks.ts'
import { stackOf } from './queue-stack.ts'
import { type Plate, Space } from './space.ts'

/** Text that has found its place. */
export interface Label extends Plate {
  text: string
  fontPx: number
  /** The node that it names, or the link that it stands by. */
  at: { kind: 'node' | 'link'; id: string }
  legend?: Legend
  /** It stands in its node or on its link, not beside it. */
  isUpon: boolean
}

export interface Labelling {
  labels: Label[]
  /** What nodes and labels take up. */
  taken: Space
  /** What packets sweep. */
  bands: Space
  /** By link id, the queues that the labels keep clear of, and whether each is that of the way back. */
  roomyQueues: Map<string, boolean>
}

/** What a label must keep clear of. */
interface Obstacles {
  geometry: Geometry
  taken: Space
  /** The links' lines, and the wider bands that their packets sweep. A link's owner is its index, from 1. */
  lines: Space
  bands: Space
  roomyQueues: Labelling['roomyQueues']
}

const SMALLEST_FONT_PX = 9
export const PACKET_HEIGHT_PX = 21
/** Between a label and what it stands beside. */
const GAP_PX = 4
/** How far the acknowledgements reach from a link's line, on its inner side. */
const ACK_LANE_PX = 23
const SEGMENT_PX = 24
const MOST_SEGMENTS = 40
/** Shares of a link's length at which a label may stand, the best first. */
const STATIONS = [0.5, 0.4, 0.6, 0.28, 0.72, 0.15, 0.85]
/** Packets pass beneath a label that stands on its link, so it takes no more of the link than this, or than a short name needs. */
const MOST_HIDDEN_SHARE = 0.25
const SHORT_NAME_PX = 52
/** In a denser crowd, a link's figures are left to the inspector. */
const LEAST_SCALE_FOR_FIGURES = 0.55

function obstaclesOf(geometry: Geometry): Obstacles {
  const [taken, lines, bands] = [new Space(geometry), new Space(geometry), new Space(geometry)]
  for (const shape of geometry.nodes.values()) taken.take(shape)
  const bandPx = PACKET_HEIGHT_PX * unitOf(geometry)
  for (const [index, curve] of [...geometry.curves.values()].entries()) {
    const count = Math.min(MOST_SEGMENTS, Math.ceil(curve.length / SEGMENT_PX))
    for (let step = 0; step < count; step++) {
      const [a, b] = [pointOn(curve, step / count), pointOn(curve, (step + 1) / count)]
      const [dx, dy] = [b.x - a.x, b.y - a.y]
      const segment = {
        x: a.x + dx / 2,
        y: a.y + dy / 2,
        width: Math.hypot(dx, dy),
        angle: Math.atan2(dy, dx),
      }
      lines.take({ ...segment, height: 1 }, index + 1)
      bands.take({ ...segment, height: bandPx })
    }
  }
  return { geometry, taken, lines, bands, roomyQueues: new Map() }
}

/** A host's name stands in its upper half, over the line that tells its state. */
function withinNode(shape: NodeShape, text: string, { scale }: Geometry): Label | undefined {
  const { x, y, width, height, node } = shape
  const isHost = node.kind === 'host'
  const fitting = (width - (isHost ? 10 : 3)) / sizeOfText(text, 1).width
  const fontPx = Math.min((isHost ? 14 : 11) * scale, fitting, height * (isHost ? 0.4 : 0.6))
  if (fontPx < SMALLEST_FONT_PX * scale) return undefined
  const place = { x, y: isHost ? y - height * 0.14 : y, ...sizeOfText(text, fontPx) }
  return { ...place, text, fontPx, at: { kind: 'node', id: node.id }, isUpon: true }
}

function besideNode(
  shape: NodeShape,
  text: string,
  { geometry, taken, lines, bands }: Obstacles,
): Label | undefined {
  const fontPx = (shape.node.kind === 'host' ? 12 : 11) * geometry.scale
  const size = sizeOfText(text, fontPx)
  // Away from the middle of the picture first, where it cannot be taken for a neighbour's.
  const outwards = shape.y > geometry.height / 2 + 1 ? 1 : -1
  const down =
    (Math.max(shape.height, PACKET_HEIGHT_PX * unitOf(geometry)) + size.height) / 2 + GAP_PX * geometry.scale
  // It reaches no more than halfway to the next node in its row, whose name needs the other half.
  const isTooNear = (other: NodeShape): boolean =>
    other !== shape &&
    other.node.kind === shape.node.kind &&
    Math.abs(other.y - shape.y) < size.height &&
    Math.abs(other.x - shape.x) < size.width + fontPx
  if ([...geometry.nodes.values()].some(isTooNear)) return undefined
  const flush = shape.node.kind === 'host' ? Math.max(0, size.width - shape.width) / 2 : 0
  const plates = [outwards, -outwards]
    .flatMap((side) =>
      [0, flush, -flush].map((aside) => ({ x: shape.x + aside, y: shape.y + side * down, ...size })),
    )
    .filter((plate) => taken.hasRoom(plate))
  const place = plates.find((plate) => bands.hasRoom(plate)) ?? plates.find((plate) => lines.hasRoom(plate))
  return place && { ...place, text, fontPx, at: { kind: 'node', id: shape.node.id }, isUpon: false }
}

function labelNode(shape: NodeShape, obstacles: Obstacles): Label | undefined {
  for (const text of abridgements(nodeName(shape.node))) {
    const label = withinNode(shape, text, obstacles.geometry) ?? besideNode(shape, text, obstacles)
    if (label) return label
  }
  return undefined
}

/** Along a link at a station, `down` pixels below its line. */
function plateBy(curve: Curve, station: number, down: number, size: Pick<Plate, 'width' | 'height'>): Plate {
  const { x, y } = pointOn(curve, station)
  const along = directionOn(curve, station)
  const angle = Math.atan(along.y / along.x) || 0
  return { x: x - down * Math.sin(angle), y: y + down * Math.cos(angle), angle, ...size }
}

interface Attempt extends Pick<Label, 'text' | 'isUpon'> {
  id: string
  isSmall: boolean
}

function placeByLink(
  legend: Legend,
  { id, text, isUpon, isSmall }: Attempt,
  obstacles: Obstacles,
): Label | undefined {
  const { geometry, taken, lines, bands, roomyQueues } = obstacles
  const curve = geometry.curves.get(id) as Curve
  const { isOfPath } = legend
  const usualPx = !isOfPath ? 10.5 : curve.length > 300 * geometry.scale && !isUpon ? 13 : 11.5
  const fontPx = (isSmall ? SMALLEST_FONT_PX : usualPx) * geometry.scale
  const size = sizeOfText(text, fontPx)
  // The label of a path, or of a bottleneck that paths share, may reach past the link, along the rest of the path.
  const besidePx = isOfPath || legend.bottleneck?.isShared ? Infinity : curve.length
  const mostPx = isUpon
    ? Math.max(curve.length * MOST_HIDDEN_SHARE, SHORT_NAME_PX * geometry.scale)
    : besidePx
  if (size.width > mostPx) return undefined

  const owner = [...geometry.curves.keys()].indexOf(id) + 1
  const outwards = outwardsOf(curve, geometry)
  const clear = (PACKET_HEIGHT_PX * unitOf(geometry) + size.height) / 2 + GAP_PX * geometry.scale
  const clearOfRouters = clear + 7 * unitOf(geometry)
  // Inside a fan of links, a label on the inner side would seem to be the neighbour's.
  const sides = curve.room < 4 * clear ? [outwards] : [outwards, -outwards]
  const downs = isUpon ? [0] : sides.flatMap((side) => [side * clear, side * clearOfRouters])
  if (!isUpon && roomyQueues.has(id))
    downs.unshift(-outwards * (ACK_LANE_PX * unitOf(geometry) + size.height / 2 + GAP_PX * geometry.scale))
  for (const station of isUpon || size.width < curve.length / 2 ? STATIONS : STATIONS.slice(0, 1)) {
    for (const down of downs) {
      const plate = plateBy(curve, station, down, size)
      if (taken.hasRoom(plate) && (isUpon ? lines.hasRoom(plate, owner) : bands.hasRoom(plate)))
        return { ...plate, text, fontPx, at: { kind: 'link', id }, legend, isUpon }
    }
  }
  return undefined
}

/** The best link takes any wording that names the legend's subject, before another link is tried. */
function labelLegend(legend: Legend, obstacles: Obstacles): Label | undefined {
  const { wordings, initial, linkIds, isNeeded } = legend
  const rounds = [
    { texts: wordings, isSmall: false },
    ...(isNeeded ? [{ texts: initial ? [...wordings, initial] : wordings, isSmall: true }] : []),
  ]
  for (const { texts, isSmall } of rounds) {
    for (const [id, text] of cross(linkIds, texts)) {
      const place = (isUpon: boolean): Label | undefined =>
        placeByLink(legend, { id, text, isUpon, isSmall }, obstacles)
      const label = place(false) ?? (isNeeded ? place(true) : undefined)
      if (label) return label
    }
  }
  return undefined
}

/** Flows compete in the queue of a bottleneck that they share, so it gets one side of its link, and the label the other. */
function keepRoomForQueue({ linkIds: [id], bottleneck }: Legend, obstacles: Obstacles): void {
  if (!bottleneck?.isShared) return
  const { geometry, taken, lines, roomyQueues } = obstacles
  const { bars } = stackOf(geometry.curves.get(id) as Curve, bottleneck.reverse, geometry, true)
  if (!bars.every((bar) => taken.hasRoom(bar) && lines.hasRoom(bar))) return
  for (const bar of bars) taken.take(bar)
  roomyQueues.set(id, bottleneck.reverse)
}

/**
 * Gives each name and legend the fullest wording that has room, within the picture and clear of everything else.
 * Nodes choose first, as they have the fewest places; what finds no room is left out.
 */
export function placeLabels(geometry: Geometry, legends: Legend[]): Labelling {
  const obstacles = obstaclesOf(geometry)
  const labels: Label[] = []
  const keep = (label: Label | undefined): void => {
    if (!label) return
    labels.push(label)
    // The margin keeps two labels in a row from reading as one.
    obstacles.taken.take({ ...label, width: label.width + label.fontPx })
  }
  const isRoomy = geometry.nodeScale >= LEAST_SCALE_FOR_FIGURES
  for (const shape of geometry.nodes.values()) keep(labelNode(shape, obstacles))
  if (isRoomy) for (const legend of legends) keepRoomForQueue(legend, obstacles)
  for (const legend of legends) if (legend.isNeeded || isRoomy) keep(labelLegend(legend, obstacles))
  const { taken, bands, roomyQueues } = obstacles
  return { labels, taken, bands, roomyQueues }
}
