import { Fate } from '../../../engine/trace/types.ts'
import { Chunk } from '../../../engine/network/packet.ts'
import { CHUNK_NAMES } from '../../../scenario/types.ts'
import { chunkLabel } from '../../shared/words.ts'
import { angleOn, contains, type Curve, outwardsOf, pointOn } from './geometry.ts'
import { SHORT_LINK_PX } from './NetworkShapes.tsx'
import { caption, colourOf, curveOf, type RingOf, type Scene, unitOf } from './scene.ts'
import type { Sprite } from './sprite.ts'

const QUEUE_BARS = 8
const DROP_WORDS: Record<number, string> = {
  [Fate.QueueFull]: 'queue full',
  [Fate.Lost]: 'lost',
  [Fate.LinkDown]: 'link cut',
  [Fate.DroppedByUser]: 'dropped',
}

/** `roomPx` is the length of link that each of the channel's packets can have. */
export function travelling(
  scene: Scene,
  row: number,
  curve: Curve,
  seconds: number,
  roomPx: number,
): Sprite[] {
  const { run, flowIndex, palette, geometry } = scene
  const { hops } = run.detail
  const reverse = hops.channel[row] % 2 === 1
  const progress = (seconds - hops.departSeconds[row]) / (hops.arriveSeconds[row] - hops.departSeconds[row])
  const t = reverse ? 1 - progress : progress
  const { x, y } = pointOn(curve, t)
  const [chunk, fill] = [CHUNK_NAMES[hops.chunk[row]], colourOf(scene, row)]
  const unit = unitOf(geometry)
  if (chunk === 'CROSS') return [{ shape: 'box', x, y, width: 5 * unit, height: 5 * unit, fill, row }]
  if (chunk === 'DATA') {
    const isResent = hops.attempt[row] > 0
    const hollow = isResent && { fill: palette.surface, stroke: fill, textColour: fill }
    const mayBeLabelled = unit >= 0.8 && curve.length >= SHORT_LINK_PX * unit && hops.flow[row] === flowIndex
    const text = mayBeLabelled ? `${isResent ? '↻' : ''}${hops.tsn[row]}` : ''
    const width = (12 + 7.5 * text.length) * unit
    if (!text || roomPx < width + 2) {
      const thin = Math.max(1.5, Math.min(9 * unit, roomPx * 0.6))
      const box: Sprite = { shape: 'box', x, y, width: thin, height: 13 * unit, fill, row }
      return [hollow ? { ...box, ...hollow } : box]
    }
    const height = Math.min(21 * unit, curve.room - 2)
    return [
      {
        shape: 'pill',
        x,
        y,
        width,
        height,
        fill,
        row,
        text,
        textColour: palette.surface,
        fontPx: 11.5 * unit,
        ...hollow,
      },
    ]
  }
  // Answers keep to the inner side of the link, out of the way of the DATA.
  const angle = angleOn(curve, t)

  const aside =
    -outwardsOf(curve, geometry) *
    Math.sign(Math.cos(angle)) *
    Math.min(18 * unit, curve.room / 2.4, curve.length / 9)
  const place = { x: x - aside * Math.sin(angle), y: y + aside * Math.cos(angle) }
  const size = { width: 10 * unit, height: 10 * unit }
  if (chunk === 'SACK' && roomPx < 2 * size.width)
    return [
      { shape: 'box', x: place.x, y: place.y, width: 3 * unit, height: 3 * unit, fill: palette.muted, row },
    ]
  if (chunk === 'SACK')
    return [
      {
        shape: 'arrow',
        ...place,
        ...size,
        angle: reverse ? angle + Math.PI : angle,
        fill: palette.muted,
        row,
      },
    ]
  const mark: Sprite = {
    shape: 'diamond',
    x,
    y,
    width: 14 * unit,
    height: 14 * unit,
    fill: palette.text,
    row,
  }
  return roomPx > 90 * unit ? [mark, caption(scene, place, chunkLabel(chunk), palette.text, 10)] : [mark]
}

/** A stack of bars beside the start of a link, the next to leave nearest to it. */
export function queued(
  scene: Scene,
  rows: number[],
  curve: Curve,
  reverse: boolean,
  ringOf: RingOf,
): Sprite[] {
  const { geometry, palette } = scene
  const unit = unitOf(geometry)
  // On a very short link the label needs the room, so the stack stands over the node.
  const isOverNode = curve.length < 1.5 * SHORT_LINK_PX * unit && curve.sag === 0
  // Between two bows, it stands where they have parted.
  const isBetween = !isOverNode && curve.sag === 0 && curve.room < Infinity && curve.room >= 50 * unit
  const along = isBetween ? 0.18 : ((isOverNode ? -17 : 22) * unit) / Math.max(curve.length, 60)
  const foot = pointOn(curve, reverse ? 1 - along : along)
  const outwards = outwardsOf(curve, geometry)
  const [isCrowded, isShort] = [curve.room < 50 * unit, curve.length < 3.6 * SHORT_LINK_PX * unit]
  const shown = rows.slice(0, isCrowded ? 1 : isShort || isBetween ? 3 : QUEUE_BARS)
  // The last bar stands for all the rest, so it shows a ringed one among them.
  shown[shown.length - 1] = rows.slice(shown.length - 1).find(ringOf) ?? shown[shown.length - 1]
  const sprites = shown.map((row, place): Sprite => {
    const y =
      foot.y + (isCrowded ? 0 : outwards * ((isOverNode ? 21 : 15) + (isOverNode ? 3.6 : 4.5) * place) * unit)
    return {
      shape: 'box',
      x: foot.x,
      y,
      width: 22 * unit,
      height: 3.2 * unit,
      fill: colourOf(scene, row),
      row,
    }
  })
  if (unit < 0.6 || isCrowded) return sprites
  // The count keeps clear of the link's label, and of the packets on a bow.
  const [across, up] = curve.sag !== 0 ? [-40, 21] : isBetween ? [42, 21] : isShort ? [0, 35] : [42, 35]
  const towardsMiddle = Math.sign(pointOn(curve, 0.5).x - foot.x)
  const place = { x: foot.x + towardsMiddle * across * unit, y: foot.y + outwards * up * unit }
  const node =
    curve.sag === 0
      ? undefined
      : [...geometry.nodes.values()].find((shape) => contains(shape, place, 9 * unit))
  if (node) place.y = node.y + outwards * (node.height / 2 + 9 * unit)
  return [...sprites, caption(scene, place, `queue ${rows.length}`, palette.muted)]
}

export function dropped(scene: Scene, row: number, isLatest: boolean): Sprite[] {
  const { run, geometry, palette } = scene
  const { hops } = run.detail
  const curve = curveOf(scene, hops.channel[row])
  if (!curve) return []
  const { scale } = geometry
  const atStart = (hops.fate[row] === Fate.QueueFull) !== (hops.channel[row] % 2 === 1)
  const along = Math.min(0.3, (18 * scale) / curve.length)
  const { x, y } = pointOn(curve, atStart ? along : 1 - along)
  const cross: Sprite = {
    shape: 'cross',
    x,
    y,
    width: 14 * scale,
    height: 14 * scale,
    stroke: palette.trouble,
  }
  const what = hops.chunk[row] === Chunk.DATA ? hops.tsn[row] : chunkLabel(CHUNK_NAMES[hops.chunk[row]])
  const inwards = x < pointOn(curve, 0.5).x ? 1 : -1
  const place = {
    x: x + 44 * inwards * scale,
    y: y - outwardsOf(curve, geometry) * (curve.sag === 0 ? 32 : 17) * scale,
  }
  return isLatest
    ? [cross, caption(scene, place, `${what}: ${DROP_WORDS[hops.fate[row]]}`, palette.trouble)]
    : [cross]
}

/** DATA may follow back to back, so its room is what its own bits take up of the link. */
export function roomOf({ run }: Scene, row: number, curve: Curve, packets: number): number {
  const { hops } = run.detail
  if (hops.chunk[row] !== Chunk.DATA) return curve.length / packets
  const sendingSeconds =
    (hops.bytes[row] * 8) / (run.scenario.links[hops.channel[row] >> 1].bandwidthMbps * 1e6)
  const backToBack = (curve.length * sendingSeconds) / (hops.arriveSeconds[row] - hops.departSeconds[row])
  return packets === 1 ? curve.length : Math.min(backToBack, curve.length / packets)
}
