import { group } from 'd3'
import { dropsBetween, hopsAt } from '../../../engine/trace/queries/on-links.ts'
import { blockageAt } from '../../../engine/trace/queries/whereabouts.ts'
import { hasDetail, seriesCovering, valueAt } from '../../../engine/trace/series.ts'
import { Fate } from '../../../engine/trace/types.ts'
import type { Point } from '../../../scenario/edits/nodes.ts'
import { CHUNK_NAMES } from '../../../scenario/types.ts'
import { chunkLabel } from '../../shared/words.ts'
import type { Followed } from '../../store/run.ts'
import type { Palette } from '../../styles/palette.ts'
import { angleOn, type Curve, type Geometry, pointOn } from './geometry.ts'
import { SHORT_LINK_PX } from './NetworkShapes.tsx'
import type { Sprite } from './sprite.ts'

export interface Scene extends Followed {
  geometry: Geometry
  palette: Palette
  /** How long a drop stays in the picture. */
  lingerSeconds: number
  /** What to put a ring around. */
  tsn: number | null
  packetId: number | null
}

const DATA = CHUNK_NAMES.indexOf('DATA')
const QUEUE_BARS = 8
const MOST_DROPS = 12
const DROP_WORDS: Record<number, string> = {
  [Fate.QueueFull]: 'queue full',
  [Fate.Lost]: 'lost',
  [Fate.LinkDown]: 'link cut',
  [Fate.DroppedByUser]: 'dropped',
}

function caption(
  { geometry }: Scene,
  { x, y }: Point,
  text: string,
  textColour: string,
  fontPx = 11,
): Sprite {
  const half = text.length * fontPx * geometry.scale * 0.29
  const within = x < 0 || x > geometry.width ? x : Math.max(half, Math.min(geometry.width - half, x))
  return {
    shape: 'none',
    x: within,
    y,
    width: 0,
    height: 0,
    text,
    textColour,
    fontPx: fontPx * geometry.scale,
  }
}

function curveOf({ run, geometry }: Scene, channel: number): Curve | undefined {
  return geometry.curves.get(run.scenario.links[channel >> 1].id)
}

function colourOf({ run, flowIndex, palette }: Scene, row: number): string {
  const { hops } = run.detail
  return hops.flow[row] === flowIndex ? palette.pathTexts[hops.path[row]] : palette.muted
}

/** `roomPx` is the length of link that each of the channel's packets can have. */
function travelling(scene: Scene, row: number, curve: Curve, seconds: number, roomPx: number): Sprite[] {
  const { run, flowIndex, palette, geometry } = scene
  const { hops } = run.detail
  const reverse = hops.channel[row] % 2 === 1
  const progress = (seconds - hops.departSeconds[row]) / (hops.arriveSeconds[row] - hops.departSeconds[row])
  const t = reverse ? 1 - progress : progress
  const { x, y } = pointOn(curve, t)
  const [chunk, fill] = [CHUNK_NAMES[hops.chunk[row]], colourOf(scene, row)]
  const unit = geometry.scale * Math.max(0.5, geometry.nodeScale)
  if (chunk === 'CROSS') return [{ shape: 'box', x, y, width: 5 * unit, height: 5 * unit, fill, row }]
  if (chunk === 'DATA') {
    const isResent = hops.attempt[row] > 0
    const text = `${isResent ? '↻' : ''}${hops.tsn[row]}`
    const width = (12 + 7.5 * text.length) * unit
    const hollow = isResent && { fill: palette.surface, stroke: fill, textColour: fill }
    if (
      roomPx < width + 2 ||
      unit < 0.8 ||
      curve.length < SHORT_LINK_PX * unit ||
      hops.flow[row] !== flowIndex
    ) {
      const thin = Math.max(1.5, Math.min(9 * unit, roomPx * 0.6))
      return [{ shape: 'box', x, y, width: thin, height: 13 * unit, fill, row, ...hollow }]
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
  const below = curve.sag === 0 ? pointOn(curve, 0.5).y > geometry.height / 2 + 1 : curve.sag > 0
  const aside =
    (below ? -1 : 1) * Math.sign(Math.cos(angle)) * Math.min(18 * unit, curve.room / 2.4, curve.length / 9)
  const place = { x: x - aside * Math.sin(angle), y: y + aside * Math.cos(angle) }
  const size = { width: 10 * unit, height: 10 * unit }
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
function queued(scene: Scene, rows: number[], curve: Curve, reverse: boolean): Sprite[] {
  const { geometry, palette } = scene
  const unit = geometry.scale * Math.max(0.5, geometry.nodeScale)
  const along = Math.min(0.35, (26 * unit) / curve.length)
  const foot = pointOn(curve, reverse ? 1 - along : along)
  const outwards = (curve.sag === 0 ? foot.y > geometry.height / 2 + 1 : curve.sag > 0) ? 1 : -1
  const isCrowded = curve.room < 50 * unit
  const shown = rows.slice(0, isCrowded ? 1 : QUEUE_BARS)
  const sprites = shown.map((row, place): Sprite => {
    const y = foot.y + (isCrowded ? 0 : outwards * (15 + 4.5 * place) * unit)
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
  const isShort = curve.length < 2.4 * SHORT_LINK_PX * unit
  const place = isShort
    ? { x: foot.x, y: foot.y - outwards * 20 * unit }
    : { x: foot.x + (reverse ? -40 : 40) * unit, y: foot.y + outwards * 34 * unit }
  return [...sprites, caption(scene, place, `queue ${rows.length}`, palette.muted)]
}

function dropped(scene: Scene, row: number, isLatest: boolean): Sprite[] {
  const { run, geometry, palette } = scene
  const { hops } = run.detail
  const curve = curveOf(scene, hops.channel[row])
  if (!curve) return []
  const atStart = (hops.fate[row] === Fate.QueueFull) !== (hops.channel[row] % 2 === 1)
  const along = Math.min(0.3, (18 * geometry.scale) / curve.length)
  const { x, y } = pointOn(curve, atStart ? along : 1 - along)
  const cross: Sprite = {
    shape: 'cross',
    x,
    y,
    width: 14 * geometry.scale,
    height: 14 * geometry.scale,
    stroke: palette.trouble,
  }
  const what = hops.chunk[row] === DATA ? hops.tsn[row] : chunkLabel(CHUNK_NAMES[hops.chunk[row]])
  const place = {
    x: x + (atStart ? 34 : -34) * geometry.scale,
    y: y + (curve.sag > 0 ? 30 : -30) * geometry.scale,
  }
  return isLatest
    ? [cross, caption(scene, place, `${what}: ${DROP_WORDS[hops.fate[row]]}`, palette.trouble)]
    : [cross]
}

function hostCaptions(scene: Scene, seconds: number): Sprite[] {
  const { run, flowIndex, geometry, palette } = scene
  const flow = run.scenario.flows[flowIndex]
  if (!flow || geometry.nodeScale < 0.7) return []
  const { nextTsn, cumulativeTsn } = seriesCovering(run, seconds).flows[flowIndex]
  const lines = [
    [flow.from, 'next TSN', 'next', valueAt(nextTsn, seconds, 1)],
    [flow.to, 'has all to', 'has', valueAt(cumulativeTsn, seconds)],
  ] as const
  return lines.flatMap(([id, words, word, tsn]) => {
    const host = geometry.nodes.get(id)
    if (!host) return []
    const text = `${host.width > 96 * geometry.scale ? words : word} ${tsn}`
    return caption(scene, { x: host.x, y: host.y + host.height * 0.2 }, text, palette.muted, 10.5)
  })
}

/** Rings the packet or TSN in focus, and the chunk that the blocked buffer waits for. */
function rings(scene: Scene, sprites: Sprite[], seconds: number): Sprite[] {
  const { run, flowIndex, palette, geometry } = scene
  const { hops } = run.detail
  const blockage = blockageAt(run, flowIndex, seconds)
  const missingTsn = blockage?.cause === 'hole' ? blockage.tsn : null
  if (missingTsn === null && scene.tsn === null && scene.packetId === null) return []
  return sprites.flatMap(({ row, x, y, width, height }): Sprite[] => {
    if (row === undefined) return []
    const tsn = hops.flow[row] === flowIndex && hops.chunk[row] === DATA ? hops.tsn[row] : -1
    const ring = { shape: 'pill', x, y, width: width + 8, height: height + 8 } as const
    if (tsn === scene.tsn || hops.packetId[row] === scene.packetId) return [{ ...ring, stroke: palette.text }]
    if (tsn !== missingTsn) return []
    const place = {
      x: x + 30 * geometry.scale,
      y:
        y +
        (y > geometry.height / 2 ? -1 : 1) * (hops.departSeconds[row] > seconds ? 46 : 32) * geometry.scale,
    }
    return [
      { ...ring, stroke: palette.trouble },
      caption(scene, place, `the buffer waits for ${tsn}`, palette.trouble),
    ]
  })
}

/** Everything that moves, as it is at a moment. */
export function spritesAt(scene: Scene, seconds: number): Sprite[] {
  const { hops } = scene.run.detail
  const sprites = hostCaptions(scene, seconds)
  if (!hasDetail(scene.run, seconds)) return sprites
  for (const [channel, rows] of group(hopsAt(hops, seconds), (row) => hops.channel[row])) {
    const curve = curveOf(scene, channel)
    if (!curve) continue
    const waitingFrom = rows.findIndex((row) => hops.departSeconds[row] > seconds)
    const moving = waitingFrom < 0 ? rows : rows.slice(0, waitingFrom)
    for (const row of moving)
      sprites.push(...travelling(scene, row, curve, seconds, roomOf(scene, row, curve, moving.length)))
    if (waitingFrom >= 0) sprites.push(...queued(scene, rows.slice(waitingFrom), curve, channel % 2 === 1))
  }
  const named = new Set<number>()
  for (const row of dropsBetween(hops, seconds - scene.lingerSeconds, seconds, MOST_DROPS)) {
    sprites.push(...dropped(scene, row, !named.has(hops.channel[row])))
    named.add(hops.channel[row])
  }
  return [...sprites, ...rings(scene, sprites, seconds)]
}

/** DATA may follow back to back, so its room is what its own bits take up of the link. */
function roomOf({ run }: Scene, row: number, curve: Curve, packets: number): number {
  const { hops } = run.detail
  if (hops.chunk[row] !== DATA) return curve.length / packets
  const sendingSeconds =
    (hops.bytes[row] * 8) / (run.scenario.links[hops.channel[row] >> 1].bandwidthMbps * 1e6)
  const backToBack = (curve.length * sendingSeconds) / (hops.arriveSeconds[row] - hops.departSeconds[row])
  return packets === 1 ? curve.length : Math.min(backToBack, curve.length / packets)
}
