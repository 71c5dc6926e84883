import { tcpFlowsOf } from '../../store/tcp-flows.ts'
import { sizeOfText } from './lettering.ts'
import type { Scene } from './scene.ts'
import type { Sprite } from './sprite.ts'

const FONT_PX = 10.5
const MARK_PX = 10
const MOST_TCP_ENTRIES = 3

type Mark = Pick<Sprite, 'shape' | 'fill' | 'stroke' | 'angle'>

/** A mark and the first of its wordings that has room in a lower corner, so many lines up. */
function entry(
  { geometry, labelling }: Scene,
  mark: Mark,
  wordings: string[],
  corner: 'left' | 'right',
  line = 0,
): Sprite[] {
  const [fontPx, markPx] = [FONT_PX * geometry.scale, MARK_PX * geometry.scale]
  for (const text of wordings) {
    const words = sizeOfText(text, fontPx)
    const width = words.width + 1.3 * markPx
    const [left, y] = [
      corner === 'right' ? geometry.width - width - 1 : 1,
      geometry.height - (line + 0.5) * words.height - 1,
    ]
    const plate = { x: left + width / 2, y, width, height: words.height }
    if (width > geometry.width / 2 || !labelling.taken.hasRoom(plate) || !labelling.bands.hasRoom(plate))
      continue
    const lettering = { text, fontPx, textColour: mark.fill ?? mark.stroke }
    return [
      { ...mark, x: left + markPx * 0.6, y, width: markPx, height: markPx, isObstacle: true },
      { shape: 'none', x: left + width - words.width / 2, y, ...words, ...lettering, isObstacle: true },
    ]
  }
  return []
}

/** Says what the triangles and the TCP flows' colours are, and the crosses while there are any, as their captions may find no room. */
export function keyOf(scene: Scene, hasDrops: boolean): Sprite[] {
  const { run, flowIndex, palette } = scene
  const sack: Mark = { shape: 'arrow', fill: palette.muted, angle: Math.PI }
  const drop: Mark = { shape: 'cross', stroke: palette.trouble }
  const rivals = tcpFlowsOf(scene)
  const hasAcks = run.scenario.flows[flowIndex] !== undefined || rivals.length > 0
  return [
    ...(hasAcks ? entry(scene, sack, ['SACK (acknowledgement)', 'SACK'], 'right') : []),
    ...rivals
      .slice(0, MOST_TCP_ENTRIES)
      .reverse()
      .flatMap(({ name, shortName, colour }, place) =>
        colour === undefined
          ? []
          : entry(
              scene,
              { shape: 'box', fill: palette.pathTexts[colour] },
              [name, shortName],
              'right',
              place + 1,
            ),
      ),
    ...(hasDrops ? entry(scene, drop, ['dropped packet', 'drop'], 'left') : []),
  ]
}
