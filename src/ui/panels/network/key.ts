import type { Flow } from '../../../scenario/types.ts'
import { tcpFlowsOf } from '../../store/tcp-flows.ts'
import type { Labelling } from './labels.ts'
import { sizeOfText } from './lettering.ts'
import type { Scene } from './scene.ts'
import type { Sprite } from './sprite.ts'

const FONT_PX = 10.5
const MARK_PX = 10
const MOST_TCP_ENTRIES = 3
const DROP_ENTRY_PX = 110

type Mark = Pick<Sprite, 'shape' | 'fill' | 'stroke' | 'angle'>

/** A mark and the first of its wordings that has room in a lower corner, so many lines up and pixels in. */
function entry(
  { geometry, labelling }: Scene,
  mark: Mark,
  wordings: string[],
  corner: 'left' | 'right',
  line = 0,
  insetPx = 0,
): Sprite[] {
  const [fontPx, markPx] = [FONT_PX * geometry.scale, MARK_PX * geometry.scale]
  for (const text of wordings) {
    const words = sizeOfText(text, fontPx)
    const width = words.width + 1.3 * markPx
    const [left, y] = [
      corner === 'right' ? geometry.width - insetPx - width - 1 : 1,
      geometry.height - (line + 0.5) * words.height - 1,
    ]
    const plate = { x: left + width / 2, y, width, height: words.height }
    // The left corner is kept for the key of the drops.
    const isTooWide = insetPx > 0 ? left < DROP_ENTRY_PX * geometry.scale : width > geometry.width / 2
    if (isTooWide || !labelling.taken.hasRoom(plate) || !labelling.bands.hasRoom(plate)) continue
    const lettering = { text, fontPx, textColour: mark.fill ?? mark.stroke }
    return [
      { ...mark, x: left + markPx * 0.6, y, width: markPx, height: markPx, isObstacle: true },
      { shape: 'none', x: left + width - words.width / 2, y, ...words, ...lettering, isObstacle: true },
    ]
  }
  return []
}

/** A TCP flow's entry stands over that of the SACKs or, where a node has that place, beside it. */
function lastingEntries(scene: Scene): Sprite[] {
  const { run, flowIndex, palette, geometry } = scene
  const sack: Mark = { shape: 'arrow', fill: palette.muted, angle: Math.PI }
  const rivals = tcpFlowsOf(scene).slice(0, MOST_TCP_ENTRIES).reverse()
  const hasAcks = run.scenario.flows[flowIndex] !== undefined || rivals.length > 0
  const lowest = hasAcks ? entry(scene, sack, ['SACK (acknowledgement)', 'SACK'], 'right') : []
  const higher: Sprite[] = []
  for (const [place, { name, shortName, colour }] of rivals.entries()) {
    if (colour === undefined) continue
    const mark: Mark = { shape: 'box', fill: palette.pathTexts[colour] }
    const above = entry(scene, mark, [name, shortName], 'right', place + 1)
    higher.push(...above)
    if (above.length > 0) continue
    const insetPx = geometry.width - (lowest[0]?.x ?? geometry.width) + MARK_PX * geometry.scale
    lowest.unshift(...entry(scene, mark, [name, shortName], 'right', 0, insetPx))
  }
  return [...lowest, ...higher]
}

/** They stand still, so their places are sought once and not in every frame. */
const known = new WeakMap<
  Labelling,
  Pick<Scene, 'flowIndex' | 'palette'> & { flows: Flow[]; sprites: Sprite[] }
>()

/** Says what the triangles and the TCP flows' colours are, and the crosses while there are any, as their captions may find no room. */
export function keyOf(scene: Scene, hasDrops: boolean): Sprite[] {
  const { labelling, flowIndex, palette } = scene
  const { flows } = scene.run.scenario
  let lasting = known.get(labelling)
  if (lasting?.flows !== flows || lasting.flowIndex !== flowIndex || lasting.palette !== palette) {
    lasting = { flows, flowIndex, palette, sprites: lastingEntries(scene) }
    known.set(labelling, lasting)
  }
  if (!hasDrops) return lasting.sprites
  const drop: Mark = { shape: 'cross', stroke: palette.trouble }
  return [...lasting.sprites, ...entry(scene, drop, ['dropped packet', 'drop'], 'left')]
}
