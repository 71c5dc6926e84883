import { min } from 'd3'
import type { Point } from '../../../scenario/edits/nodes.ts'
import type { Link } from '../../../scenario/types.ts'
import { distanceTo, unitOf } from './geometry.ts'
import { type Labelling, PACKET_HEIGHT_PX } from './labels.ts'
import { sizeOfText } from './lettering.ts'
import type { Scene } from './scene.ts'
import type { Plate } from './space.ts'
import { type Sprite, SPRITE_STROKE_PX } from './sprite.ts'

/** Where a caption may go from its own place, in lines of text. */
const NUDGES = [0, -2, 2, -4, 4].flatMap((across) => [0, -1, 1, -2, 2].map((down) => [across, down]))
const BY_FOOT = [0, -1.5, 1.5, -3, 3, -4, 4, -5, 5].flatMap((across) =>
  [-1.6, 1.6, -2.1, 2.1].map((down) => [across, down]),
)

/** A caption is no further from its link than this share of the way to another. */
const MOST_SHARE_OF_WAY = 0.45

function meet(a: Plate, b: Plate): boolean {
  return 2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height
}

/** Whether a place is plainly by this link, or by a node at its end, and not by a link that runs beside it. */
function isPlainlyBy(link: Link, place: Point, { run, geometry }: Scene): boolean {
  const distance = ({ id }: Link): number => {
    const curve = geometry.curves.get(id)
    return curve ? distanceTo(curve, place) : Infinity
  }
  const isEnd = (id: string): boolean => id === link.from || id === link.to
  const rivals = run.scenario.links.filter((other) => other !== link && isEnd(other.from) === isEnd(other.to))
  const toRouters = [link.from, link.to].map((id) => {
    const shape = geometry.nodes.get(id)
    return shape?.node.kind === 'router' ? Math.hypot(shape.x - place.x, shape.y - place.y) : Infinity
  })
  const own = Math.min(distance(link), ...toRouters)
  return own <= MOST_SHARE_OF_WAY * (own + (min(rivals, distance) ?? Infinity))
}

/** Its own place and those around it; for the caption of a link, then those on either side of its foot. */
function* placesFor({ x, y, about }: Sprite, linePx: number): Generator<Point> {
  for (const [across, down] of NUDGES) yield { x: x + across * linePx, y: y + down * linePx }
  if (!about) return
  for (const [across, down] of BY_FOOT)
    yield { x: about.foot.x + across * linePx, y: about.foot.y + down * linePx }
}

/** The places for a caption that the still picture leaves free, the best first. */
function* freePlates(caption: Sprite, text: string, scene: Scene): Generator<Plate> {
  const { taken, bands } = scene.labelling
  const size = sizeOfText(text, caption.fontPx ?? 0)
  for (const place of placesFor(caption, size.height)) {
    const plate = { ...place, ...size }
    const isFree = taken.hasRoom(plate) && bands.hasRoom(plate)
    if (isFree && (!caption.about || isPlainlyBy(caption.about.link, place, scene))) yield plate
  }
}

const knownPlates = new WeakMap<Labelling, Map<string, Plate[]>>()

/** The caption of a link stands still, so its places are sought once and not in every frame. */
function platesFor(caption: Sprite, text: string, scene: Scene): Iterable<Plate> {
  if (!caption.about) return freePlates(caption, text, scene)
  const known = knownPlates.get(scene.labelling) ?? new Map<string, Plate[]>()
  const widest = text.replace(/\d/g, '0')
  const key = `${caption.x} ${caption.y} ${widest}`
  const plates = known.get(key) ?? [...freePlates(caption, widest, scene)]
  knownPlates.set(scene.labelling, known.set(key, plates))
  return plates
}

function placeCaption(caption: Sprite, placed: Plate[], scene: Scene): Sprite | undefined {
  for (const text of [caption.text, caption.briefText]) {
    if (!text) continue
    for (const plate of platesFor(caption, text, scene))
      if (!placed.some((other) => meet(plate, other))) return { ...caption, ...plate, text }
  }
  return undefined
}

/** Moves each caption off the labels, the nodes, the links and the captions before it, or leaves it out. */
function withCaptionsClear(sprites: Sprite[], scene: Scene): Sprite[] {
  const placed: Plate[] = sprites.filter(({ isObstacle }) => isObstacle)
  const clear: Sprite[] = []
  for (const sprite of sprites) {
    if (sprite.shape !== 'none' || sprite.isObstacle) {
      clear.push(sprite)
      continue
    }
    const caption = placeCaption(sprite, placed, scene)
    if (!caption) continue
    placed.push(caption)
    clear.push(caption)
  }
  return clear
}

function coversOf({ geometry, labelling }: Scene): Sprite[] {
  const nodes = [...geometry.nodes.values()].map(({ x, y, width, height, node }): Sprite => ({
    shape: node.kind === 'host' ? 'cover' : 'round-cover',
    x,
    y,
    width,
    height,
  }))
  const bandPx = (PACKET_HEIGHT_PX + SPRITE_STROKE_PX) * unitOf(geometry)
  const labels = labelling.labels
    .filter(({ at, isUpon }) => at.kind === 'link' || !isUpon)
    .map(({ x, y, width, height, angle, isUpon }): Sprite => ({
      shape: 'cover',
      x,
      y,
      width,
      height: isUpon ? Math.max(height, bandPx) : height,
      angle,
    }))
  return [...nodes, ...labels]
}

export function isUnderLabel(packet: Sprite, { labelling }: Scene): boolean {
  return labelling.labels.some((label) => label.isUpon && label.at.kind === 'link' && meet(label, packet))
}

/** Packets pass beneath the nodes and the labels. Only the cross of a drop stays on top. */
export function keptClear(scene: Scene, sprites: Sprite[]): Sprite[] {
  const clear = withCaptionsClear(sprites, scene)
  const isCross = ({ shape }: Sprite): boolean => shape === 'cross'
  return clear.filter((sprite) => !isCross(sprite)).concat(coversOf(scene), clear.filter(isCross))
}
