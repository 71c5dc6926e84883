/** Finds a place for every name and figure, and keeps places free for the captions that change as the run plays. */
import { cross } from 'd3'
import type { Point } from '../../../scenario/edits/nodes.ts'
import { textWidth } from '../../../text/fit.ts'
import type { Size } from '../../kit/canvas/useCanvas.ts'
import { leastTypePx, SMALL_TYPE_PX } from '../../kit/styles/palette.ts'
import {
  type Geometry,
  type Lane,
  LEAST_LABELLED_ROOM_PX,
  type LinkShape,
  pipeBox,
  plateOn,
  queueBox,
  xAlong,
} from './geometry.ts'
import type { Legend } from './legends.ts'
import { type Face, faceOf, type Label, LABEL_EMS, nameBeside, sizeOfText } from './node-labels.ts'
import { type Plate, Space } from './space.ts'

/** A place in a link's frame for one line of changing text, which keeps to the end that `side` names: 1 is the right. */
export interface CaptionPlace extends Point, Size {
  side: 1 | -1
}

/** By the queue: how long it is, and then what it dropped, its wait or how fast the link is now. By the far end: what was lost. */
export type CaptionPlaces = Partial<Record<'queue' | 'note' | 'loss', CaptionPlace>>

export interface Labelling {
  labels: Label[]
  faces: Map<string, Face>
  captions: Map<Lane, CaptionPlaces>
}

/** What a label must keep clear of. */
interface Obstacles {
  geometry: Geometry
  /** Nodes, labels and the key. */
  taken: Space
  /** The links' axes, and all that their packets sweep. An axis's owner is its link's index, from 1. */
  lines: Space
  bands: Space
}

const GAP_PX = 2.5
/** A link with this much room keeps its label clear of the ring around a packet. */
const ROOMY_PX = 70
const PATH_TYPE_PX = 13
/** Shares of a pipe's length at which a label may stand, the best first. */
const STATIONS = [0.5, 0.35, 0.65, 0.2, 0.8, 0, -0.2]
/** A label that stands on its link hides packets, so it takes no more of the link than this, or than a short name needs. */
const MOST_HIDDEN_SHARE = 0.15
const SHORT_NAME_PX = 52
const LEAST_CAPTION_PX = 36
/** What a queue's length and wait need. */
const USUAL_CAPTION_PX = 104

function obstaclesOf(geometry: Geometry): Obstacles {
  const [taken, lines, bands] = [new Space(geometry), new Space(geometry), new Space(geometry)]
  const { width, height, keyHeight } = geometry
  if (keyHeight > 0) taken.take({ x: width / 2, y: height - keyHeight / 2 + 1, width, height: keyHeight - 2 })
  for (const shape of geometry.nodes.values()) taken.take(shape)
  geometry.links.forEach((link, index) => {
    lines.take(plateOn(link, { x: link.lengthPx / 2, y: 0, width: link.lengthPx, height: 1 }), index + 1)
    for (const lane of link.lanes) {
      // The marks of acks do not fill their lane.
      bands.take(plateOn(link, { ...pipeBox(lane), height: lane.thickness * (lane.isPipe ? 1 : 0.6) }))
      if (lane.isPipe) bands.take(plateOn(link, queueBox(lane)))
    }
  })
  return { geometry, taken, lines, bands }
}

function isFree(plate: Plate, { taken, bands }: Obstacles): boolean {
  return taken.hasRoom(plate) && bands.hasRoom(plate)
}

interface Attempt {
  link: LinkShape
  text: string
  fontPx: number
  isUpon: boolean
}

function placeLegend(
  legend: Legend,
  { link, text, fontPx, isUpon }: Attempt,
  obstacles: Obstacles,
): Label | undefined {
  const { geometry, taken, lines } = obstacles
  const { scale } = geometry
  const [main, back] = link.lanes
  const size = sizeOfText(text, fontPx, legend.isNeeded)
  // Among close rows, a label beside a link could be taken for its neighbour's.
  if (!isUpon && link.roomPx < LEAST_LABELLED_ROOM_PX * scale && link.lengthPx > 2 * SHORT_NAME_PX * scale)
    return undefined
  // The label of a path may reach past its link, along the rest of the path.
  const besidePx = legend.isOfPath ? Infinity : link.lengthPx + 8 * scale
  if (size.width > (isUpon ? Math.max(link.lengthPx * MOST_HIDDEN_SHARE, SHORT_NAME_PX * scale) : besidePx))
    return undefined

  const clear = size.height / 2 + (link.roomPx > ROOMY_PX * scale ? 2 : 1) * GAP_PX * scale
  const above = [main.thickness, Math.max(main.thickness, main.queueHeight)].map((px) => -px / 2 - clear)
  // Between close rows, a label under a link would seem to belong to the next.
  const hasRoomBelow = !legend.isOfPath && link.roomPx > main.thickness + back.thickness + 4 * clear
  const ys = isUpon ? [0] : [...above, ...(hasRoomBelow ? [back.y + back.thickness / 2 + clear] : [])]
  const atTail = xAlong(main, size.width / 2 + 2 * GAP_PX * scale - main.queuePx)
  const onPipe = STATIONS.map((share) => xAlong(main, share * main.lengthPx))
  const isAlongside = (x: number): boolean =>
    Math.abs(x - link.lengthPx / 2) <= Math.abs(link.lengthPx - size.width) / 2 + 1
  const xs = [...(isUpon ? [atTail] : []), ...onPipe, link.lengthPx / 2].filter(isAlongside)
  const owner = geometry.links.indexOf(link) + 1
  for (const [y, x] of cross(ys, xs)) {
    const plate = plateOn(link, { x, y, ...size })
    if (isUpon ? taken.hasRoom(plate) && lines.hasRoom(plate, owner) : isFree(plate, obstacles))
      return { ...plate, text, fontPx, at: { kind: 'link', id: link.id }, legend, isUpon }
  }
  return undefined
}

/** The best link takes any wording that names the legend's subject, before another link is tried. */
function labelLegend(legend: Legend, obstacles: Obstacles): Label | undefined {
  const { options, initial, isNeeded, isOfPath } = legend
  const { links, scale } = obstacles.geometry
  const [usual, least] = [SMALL_TYPE_PX * scale, leastTypePx(scale)]
  const initials = initial ? [initial] : []
  const rounds: { sizes: number[]; isUpon: boolean; texts?: string[] }[] = [
    { sizes: isOfPath ? [PATH_TYPE_PX * scale, usual] : [usual], isUpon: false },
    { sizes: [least], isUpon: false },
    { sizes: [usual, least], isUpon: true },
    { sizes: [least], isUpon: false, texts: initials },
    { sizes: [least], isUpon: true, texts: initials },
  ]
  for (const { texts, sizes, isUpon } of isNeeded ? rounds : rounds.slice(0, 1)) {
    for (const { linkId, wordings } of options) {
      const link = links.find(({ id }) => id === linkId) as LinkShape
      for (const [text, fontPx] of cross(texts ?? wordings, sizes)) {
        const label = placeLegend(legend, { link, text, fontPx, isUpon }, obstacles)
        if (label) return label
      }
    }
  }
  return undefined
}

/** The places that a caption would like, the best first. */
function wishesFor(kind: keyof CaptionPlaces, link: LinkShape, lane: Lane, scale: number): CaptionPlace[] {
  const height = SMALL_TYPE_PX * scale * LABEL_EMS
  const [clear, margin] = [height / 2 + GAP_PX * scale, 2 * GAP_PX * scale]
  const [main, back] = link.lanes
  const outwards = lane === main ? -1 : 1
  const endingAt = (distancePx: number, width: number, y: number): CaptionPlace => ({
    ...{ x: xAlong(lane, distancePx - width / 2), y, width, height },
    side: lane.direction,
  })
  if (kind === 'loss') {
    const ys = [-main.thickness / 2 - clear, back.y + back.thickness / 2 + clear]
    const widths = [USUAL_CAPTION_PX * scale, 2 * LEAST_CAPTION_PX * scale].filter(
      (width) => width < lane.lengthPx,
    )
    return cross(widths, lane === main ? ys : ys.slice(1), (width, y) =>
      endingAt(lane.lengthPx - margin, width, y),
    )
  }
  const side = kind === 'queue' ? outwards : -outwards
  const ownPx = lane.queuePx - 2 * margin
  const overQueue = endingAt(-margin, ownPx, lane.y + side * (lane.queueHeight / 2 + clear))
  if (lane.isBottleneck && ownPx >= LEAST_CAPTION_PX * scale) return [overQueue]
  // Over so short a queue there is no room, and the bottleneck's label needs the rest of that side.
  const isBelow = lane.isBottleneck && lane === main && kind === 'queue'
  const y = isBelow
    ? back.y + back.thickness / 2 + clear
    : lane.y + side * (Math.max(lane.queueHeight, lane.thickness) / 2 + clear)
  const widths = [USUAL_CAPTION_PX * scale, 2 * LEAST_CAPTION_PX * scale, ownPx].filter(
    (width) => width >= LEAST_CAPTION_PX * scale && width < link.lengthPx - margin,
  )
  return widths.map((width) => ({
    ...endingAt(margin + width - lane.queuePx, width, y),
    side: lane.direction > 0 ? -1 : 1,
  }))
}

/**
 * Gives each name and legend the fullest wording that has room, within the picture and clear of everything else. Nodes
 * choose first, as they have the fewest places, and then the queues of bottlenecks. What finds no room is left out.
 */
export function placeLabels(geometry: Geometry, legends: Legend[], endIds: string[] = []): Labelling {
  const obstacles = obstaclesOf(geometry)
  const labelling: Labelling = { labels: [], faces: new Map(), captions: new Map() }
  const keep = (label: Label | undefined): void => {
    if (!label) return
    labelling.labels.push(label)
    // The margin keeps two labels in a row from reading as one.
    obstacles.taken.take({ ...label, width: label.width + textWidth('  ', { px: label.fontPx }) })
  }
  const reserve = (kind: keyof CaptionPlaces, isOfBottlenecks: boolean): void => {
    for (const link of geometry.links) {
      for (const lane of link.lanes.filter(
        ({ isPipe, isBottleneck }) => isPipe && isBottleneck === isOfBottlenecks,
      )) {
        const place = wishesFor(kind, link, lane, geometry.scale).find((wish) =>
          isFree(plateOn(link, wish), obstacles),
        )
        if (!place) continue
        obstacles.taken.take(plateOn(link, place))
        labelling.captions.set(lane, { ...labelling.captions.get(lane), [kind]: place })
      }
    }
  }
  for (const [id, shape] of geometry.nodes) {
    const face = faceOf(shape, geometry.scale, endIds.includes(id))
    labelling.faces.set(id, face)
    labelling.labels.push(...face.name)
    if (face.name.length === 0) keep(nameBeside(shape, geometry, (plate) => isFree(plate, obstacles)))
  }
  reserve('queue', true)
  const isRepeat = ({ isNeeded, options, pathIndex }: Legend): boolean =>
    !isNeeded &&
    pathIndex !== undefined &&
    labelling.labels.some(({ at }) => at.kind === 'link' && at.id === options[0].linkId)
  for (const legend of legends) if (!isRepeat(legend)) keep(labelLegend(legend, obstacles))
  for (const isOfBottlenecks of [true, false]) {
    for (const kind of isOfBottlenecks ? (['note', 'loss'] as const) : (['queue', 'loss', 'note'] as const))
      reserve(kind, isOfBottlenecks)
  }
  return labelling
}
