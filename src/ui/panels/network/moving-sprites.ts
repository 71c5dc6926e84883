import { MTU_BYTES } from '../../../run/sizes.ts'
import { rateAt, traceOf } from '../../../scenario/link-ways.ts'
import { heldUpSeconds, traceEndSeconds } from '../../../scenario/played-trace.ts'
import type { HopTable } from '../../../run/types.ts'
import { Chunk } from '../../../run/codes.ts'
import type { Point } from '../../../scenario/edits/nodes.ts'
import { CHUNK_NAMES, type Trace } from '../../../scenario/types.ts'
import { chunkLabel } from '../../kit/words.ts'
import { NO_FLOW } from '../../store/followed.ts'
import { type Curve, directionOn, outwardsOf, pointOn, SHORT_LINK_PX, unitOf } from './geometry.ts'
import { caption, colourOf, type Scene } from './scene.ts'
import type { Sprite } from './sprite.ts'
import { linkOf, isReverse } from '../../../run/queries/on-links.ts'

/** One direction of a link, with what all of its moving packets share. */
interface Lane {
  scene: Scene
  curve: Curve
  reverse: boolean
  unit: number
  /** The length of link that each packet has, if they are spread evenly. */
  sharePx: number
  hasOnePacket: boolean
  bitsPerSecond: number
  /** How far answers keep to the inner side of the link, out of the way of the DATA. */
  asidePx: number
}

function box(x: number, y: number, width: number, height: number, fill: string, row: number): Sprite {
  return { shape: 'box', x, y, width, height, fill, row }
}

function dataSprite(lane: Lane, row: number, t: number): Sprite {
  const { scene, curve, unit, sharePx, bitsPerSecond } = lane
  const { run, flowIndex, palette } = scene
  const { hops } = run.detail
  const { x, y } = pointOn(curve, t)
  const fill = colourOf(scene, row)
  // DATA may follow back to back, so its room is what its own bits take up of the link.
  const sendingSeconds = (hops.bytes[row] * 8) / bitsPerSecond
  const backToBack = (curve.length * sendingSeconds) / (hops.arriveSeconds[row] - hops.departSeconds[row])
  const roomPx = lane.hasOnePacket ? sharePx : Math.min(backToBack, sharePx)
  const isResent = hops.attempt[row] > 0
  const hollow = isResent && { fill: palette.surface, stroke: fill, textColour: fill }
  const isWatched = hops.flow[row] === flowIndex || flowIndex === NO_FLOW
  const mayBeLabelled = unit >= 0.8 && curve.length >= SHORT_LINK_PX * unit && isWatched
  const text = mayBeLabelled ? `${isResent ? '↻' : ''}${hops.tsn[row]}` : ''
  const width = (12 + 7.5 * text.length) * unit
  // A short packet is lower than a full one, but stays high enough to see, or to hold its TSN.
  const fullness = hops.bytes[row] / MTU_BYTES
  if (!text || roomPx < width + 2) {
    const thin = box(
      x,
      y,
      Math.max(1.5, Math.min(9 * unit, roomPx * 0.6)),
      (5 + 8 * fullness) * unit,
      fill,
      row,
    )
    return hollow ? { ...thin, ...hollow } : thin
  }
  const height = Math.min((13 + 8 * fullness) * unit, curve.room - 2)
  const label = { text, textColour: palette.surface, fontPx: 11.5 * unit }
  return { shape: 'pill', x, y, width, height, fill, row, ...label, ...hollow }
}

function besideLink({ curve, asidePx }: Lane, t: number): Point {
  const { x, y } = pointOn(curve, t)
  const along = directionOn(curve, t)
  const aside = along.x < 0 ? -asidePx : asidePx
  return { x: x - aside * along.y, y: y + aside * along.x }
}

function sackSprite(lane: Lane, row: number, t: number): Sprite {
  const { x, y } = besideLink(lane, t)
  const fill = lane.scene.palette.muted
  const size = 10 * lane.unit
  if (lane.sharePx < 2 * size) return box(x, y, 3 * lane.unit, 3 * lane.unit, fill, row)
  const along = directionOn(lane.curve, t)
  const angle = Math.atan2(along.y, along.x) + (lane.reverse ? Math.PI : 0)
  return { shape: 'arrow', x, y, width: size, height: size, angle, fill, row }
}

function controlSprites(lane: Lane, row: number, t: number): Sprite[] {
  const { scene, curve, unit, sharePx } = lane
  const colour = scene.palette.text
  const mark: Sprite = {
    shape: 'diamond',
    ...pointOn(curve, t),
    width: 14 * unit,
    height: 14 * unit,
    fill: colour,
    row,
  }
  const name = chunkLabel(CHUNK_NAMES[scene.run.detail.hops.chunk[row]])
  return sharePx > 90 * unit ? [mark, caption(scene, besideLink(lane, t), name, colour, 10)] : [mark]
}

/** The share of its way that a packet has gone. It stands still while a trace's rate of 0 holds it in the transmitter. */
function progressOf(
  hops: HopTable,
  row: number,
  seconds: number,
  trace: Trace | undefined,
  traceEnd: number,
): number {
  const depart = hops.departSeconds[row]
  const arrive = hops.arriveSeconds[row]
  if (!trace || arrive === Infinity) return (seconds - depart) / (arrive - depart)
  const held = heldUpSeconds(trace, hops.bytes[row], depart, Math.min(arrive, traceEnd))
  const heldSoFar = held && heldUpSeconds(trace, hops.bytes[row], depart, Math.min(seconds, traceEnd))
  return (seconds - depart - heldSoFar) / (arrive - depart - held)
}

/** Adds the packets that are crossing one channel, given as rows of the hops. */
export function addMoving(
  sprites: Sprite[],
  scene: Scene,
  rows: number[],
  curve: Curve,
  seconds: number,
): void {
  if (rows.length === 0) return
  const { run, geometry } = scene
  const { hops } = run.detail
  const [channel, unit] = [hops.channel[rows[0]], unitOf(geometry)]
  const [link, reverse] = [linkOf(run.scenario, channel), isReverse(channel)]
  const trace = traceOf(link, reverse)
  const traceEnd = trace ? traceEndSeconds(run.scenario, link, reverse) : 0
  const lane: Lane = {
    scene,
    curve,
    unit,
    reverse,
    sharePx: curve.length / rows.length,
    hasOnePacket: rows.length === 1,
    bitsPerSecond: rateAt(link, reverse, seconds) * 1e6,
    asidePx: -outwardsOf(curve, geometry) * Math.min(18 * unit, curve.room / 4, curve.length / 9),
  }
  for (const row of rows) {
    const progress = progressOf(hops, row, seconds, trace, traceEnd)
    const t = lane.reverse ? 1 - progress : progress
    const chunk = hops.chunk[row]
    if (chunk === Chunk.DATA || chunk === Chunk.TCP_DATA) sprites.push(dataSprite(lane, row, t))
    else if (chunk === Chunk.SACK || chunk === Chunk.TCP_ACK) sprites.push(sackSprite(lane, row, t))
    else if (chunk === Chunk.CROSS) {
      const { x, y } = pointOn(curve, t)
      sprites.push(box(x, y, 5 * unit, 5 * unit, colourOf(scene, row), row))
    } else sprites.push(...controlSprites(lane, row, t))
  }
}
