import type { Rejection } from '../../../run/queries/rejections.ts'
import { Chunk, Fate } from '../../../run/codes.ts'
import { CHUNK_NAMES } from '../../../scenario/types.ts'
import { chunkLabel, rejectionWord } from '../../kit/words.ts'
import { contains, type Curve, outwardsOf, pointOn, unitOf } from './geometry.ts'
import { stackOf } from './queue-stack.ts'
import { caption, colourOf, curveOf, type RingOf, type Scene } from './scene.ts'
import type { Sprite } from './sprite.ts'
import { isReverse, linkOf } from '../../../run/queries/on-links.ts'

/** A full stack stands for a full queue, or for this many packets of a deeper one. */
const FULL_STACK_PACKETS = 50
const DROP_WORDS: Record<number, string> = {
  [Fate.QueueFull]: 'queue full',
  [Fate.DroppedEarly]: 'early drop',
  [Fate.Lost]: 'lost',
  [Fate.LinkDown]: 'link cut',
  [Fate.DroppedByUser]: 'dropped',
}

/** A stack of bars beside the start of a link, which fills from the link outwards. `longest` is the longest queue in the picture. */
export function queued(scene: Scene, rows: number[], longest: number, ringOf: RingOf): Sprite[] {
  const { run, geometry, palette } = scene
  const channel = run.detail.hops.channel[rows[0]]
  const [link, curve, reverse] = [
    linkOf(run.scenario, channel),
    curveOf(scene, channel) as Curve,
    isReverse(channel),
  ]
  const unit = unitOf(geometry)
  const stack = stackOf(curve, reverse, geometry, scene.labelling.roomyQueues.get(link.id) === reverse)
  const bars = stack.bars.length
  const perBar = Math.min(link.queuePackets || 1, Math.max(FULL_STACK_PACKETS, longest)) / bars
  const sprites: Sprite[] = []
  for (let place = 0; place < bars; place++) {
    const bar = { shape: 'box', ...stack.bars[place] } as const
    const share = Math.min(1, rows.length / perBar - place)
    if (share < 1) sprites.push({ ...bar, fill: palette.border, isObstacle: true })
    if (share < 1e-9) continue
    // A bar stands for several packets, so it shows a ringed one among them.
    const own = rows.slice(Math.floor(place * perBar), Math.ceil((place + 1) * perBar))
    const row = own.find(ringOf) ?? own[0]
    const width = Math.max(2, share * bar.width)
    sprites.push({
      ...bar,
      x: bar.x - (bar.width - width) / 2,
      width,
      fill: colourOf(scene, row),
      row,
      isObstacle: true,
    })
  }
  const { foot, captionPlace: place } = stack
  if (!place) return sprites
  const node =
    curve.sag === 0
      ? undefined
      : [...geometry.nodes.values()].find((shape) => contains(shape, place, 9 * unit))
  if (node) place.y = node.y + outwardsOf(curve, geometry) * (node.height / 2 + 9 * unit)
  const colours = new Set(rows.map((row) => colourOf(scene, row)))
  const colour = colours.size === 1 ? colourOf(scene, rows[0]) : palette.muted
  return [...sprites, { ...caption(scene, place, `queue ${rows.length}`, colour), about: { link, foot } }]
}

export function dropped(scene: Scene, row: number, isLatest: boolean): Sprite[] {
  const { run, geometry, palette } = scene
  const { hops } = run.detail
  const curve = curveOf(scene, hops.channel[row])
  if (!curve) return []
  const { scale } = geometry
  const atStart =
    [Fate.QueueFull, Fate.DroppedEarly].includes(hops.fate[row]) !== isReverse(hops.channel[row])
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
  if (!isLatest) return [cross]
  const about = { link: linkOf(run.scenario, hops.channel[row]), foot: { x, y } }
  const why = DROP_WORDS[hops.fate[row]]
  return [cross, { ...caption(scene, place, `${what}: ${why}`, palette.trouble), about, briefText: why }]
}

/** A cross on the receiver's edge, where the links' drops are on the links. */
export function rejected(scene: Scene, rejection: Rejection): Sprite[] {
  const { run, flowIndex, geometry, palette } = scene
  const host = geometry.nodes.get(run.scenario.flows[flowIndex].to)
  if (!host) return []
  const { scale } = geometry
  const side = host.y + host.height / 2 + 24 * scale < geometry.height ? 1 : -1
  const [x, y] = [host.x, host.y + (side * host.height) / 2]
  const words = `${rejection.tsn}: ${rejectionWord(rejection)}`
  return [
    { shape: 'cross', x, y, width: 14 * scale, height: 14 * scale, stroke: palette.trouble },
    caption(scene, { x, y: y + side * 17 * scale }, words, palette.trouble),
  ]
}
