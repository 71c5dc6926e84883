import { unitOf } from './geometry.ts'
import { type Labelling, PACKET_HEIGHT_PX } from './labels.ts'
import { sizeOfText } from './lettering.ts'
import type { Scene } from './scene.ts'
import type { Plate } from './space.ts'
import { type Sprite, SPRITE_STROKE_PX } from './sprite.ts'

/** Where a caption may go from its own place, in lines of text. */
const NUDGES = [0, -2, 2, -4, 4].flatMap((across) => [0, -1, 1, -2, 2].map((down) => [across, down]))

function meet(a: Plate, b: Plate): boolean {
  return 2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height
}

/** Moves each caption off the labels, the nodes, the links and the captions before it, or leaves it out. */
function withCaptionsClear(sprites: Sprite[], { taken, bands }: Labelling): Sprite[] {
  const placed: Plate[] = []
  const clear: Sprite[] = []
  for (const sprite of sprites) {
    if (sprite.shape !== 'none') {
      clear.push(sprite)
      continue
    }
    const size = sizeOfText(sprite.text ?? '', sprite.fontPx ?? 0)
    const plate = NUDGES.map(([across, down]) => ({
      x: sprite.x + across * size.height,
      y: sprite.y + down * size.height,
      ...size,
    })).find(
      (each) => taken.hasRoom(each) && bands.hasRoom(each) && !placed.some((other) => meet(each, other)),
    )
    if (!plate) continue
    placed.push(plate)
    clear.push({ ...sprite, ...plate })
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

/** Packets pass beneath the nodes and the labels. Only the cross of a drop stays on top. */
export function keptClear(scene: Scene, sprites: Sprite[]): Sprite[] {
  const clear = withCaptionsClear(sprites, scene.labelling)
  const isCross = ({ shape }: Sprite): boolean => shape === 'cross'
  return clear.filter((sprite) => !isCross(sprite)).concat(coversOf(scene), clear.filter(isCross))
}
