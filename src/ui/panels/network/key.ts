import { cross } from 'd3'
import { sizeOfText } from './lettering.ts'
import type { Scene } from './scene.ts'
import type { Sprite } from './sprite.ts'

const WORDINGS = ['SACK (acknowledgement)', 'SACK']
const FONT_PX = 10.5
const ARROW_PX = 10

/** Says what the triangles are, in a lower corner that has room. */
export function sackKey({ run, flowIndex, geometry, labelling, palette }: Scene): Sprite[] {
  if (!run.scenario.flows[flowIndex]) return []
  const [fontPx, arrowPx] = [FONT_PX * geometry.scale, ARROW_PX * geometry.scale]
  for (const [text, isRight] of cross(WORDINGS, [true, false])) {
    const words = sizeOfText(text, fontPx)
    const width = words.width + arrowPx
    const [left, y] = [isRight ? geometry.width - width - 1 : 1, geometry.height - words.height / 2 - 1]
    const plate = { x: left + width / 2, y, width, height: words.height }
    if (!labelling.taken.hasRoom(plate) || !labelling.bands.hasRoom(plate)) continue
    const arrow = { x: left + arrowPx * 0.6, y, width: arrowPx, height: arrowPx, angle: Math.PI }
    return [
      { shape: 'arrow', ...arrow, fill: palette.muted, isObstacle: true },
      {
        shape: 'none',
        x: plate.x + arrowPx / 2,
        y,
        ...words,
        text,
        fontPx,
        textColour: palette.muted,
        isObstacle: true,
      },
    ]
  }
  return []
}
