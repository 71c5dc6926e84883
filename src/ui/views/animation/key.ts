import { fillBox, write } from '../../kit/canvas/pen.ts'
import { type Place, SLOTS_HEIGHT, stampOf } from '../../panels/buffer/slot-stamps.ts'
import { NO_PATH } from '../../../run/codes.ts'
import { abridgements, sizeOfText } from '../../panels/network/lettering.ts'
import { paintSprites, type Sprite } from '../../panels/network/sprite.ts'
import { pathNamesOf } from '../../store/followed.ts'
import { tcpFlowsOf } from '../../store/tcp-flows.ts'
import type { Part, Setting } from './part.ts'

const [FONT_PX, LINE_PX, MARK_PX, SPACE_PX, GAP_PX] = [12, 18, 12, 5, 6]
const LONGEST_NAME = 22

interface Entry {
  text: string
  colour?: string
  /** Paints a square of `MARK_PX` from its top left corner. */
  paintMark(context: CanvasRenderingContext2D, x: number, y: number): void
}

function entriesOf(setting: Setting): Entry[] {
  const { plan, look } = setting
  const { palette } = look
  const hasNetwork = plan.panels.includes('network')
  const hasBuffer = plan.panels.includes('buffer')
  const colouredFlows = 1 + tcpFlowsOf(setting).filter(({ colour }) => colour !== undefined).length
  const hasGreyFlows = setting.run.scenario.flows.length > colouredFlows
  const sprite = (text: string, ink: Pick<Sprite, 'fill' | 'stroke'>): Entry => ({
    text,
    paintMark: (context, x, y) =>
      paintSprites(context, [
        {
          shape: 'pill',
          x: x + MARK_PX / 2,
          y: y + MARK_PX / 2,
          width: MARK_PX - 1,
          height: MARK_PX - 1,
          ...ink,
        },
      ]),
  })
  const slot = (text: string, state: Place['state']): Entry => ({
    text,
    paintMark(context, x, y) {
      const ratio = context.getTransform().a
      const stamp = stampOf({ state, path: NO_PATH }, Math.round(MARK_PX * ratio), ratio, small)
      context.drawImage(stamp, x, y, MARK_PX, MARK_PX)
    },
  })
  const small = { palette, scale: MARK_PX / SLOTS_HEIGHT }
  const paths = pathNamesOf(setting).map((name, index): Entry => ({
    text: abridgements(name).find(({ length }) => length <= LONGEST_NAME) ?? name,
    colour: palette.pathTexts[index],
    paintMark: (context, x, y) => fillBox(context, palette.pathTexts[index], x, y, MARK_PX, MARK_PX, 2),
  }))
  return [
    ...paths,
    ...(hasNetwork && hasGreyFlows ? [sprite('other flows', { fill: palette.muted })] : []),
    ...(hasNetwork ? [sprite('resent packet', { stroke: palette.muted })] : []),
    ...(hasNetwork || hasBuffer ? [sprite('holds up the rest', { stroke: palette.trouble })] : []),
    ...(hasBuffer ? [slot('arrived', 'held'), slot('still to come', 'coming')] : []),
  ]
}

function placed(setting: Setting, width: number): (Entry & { x: number; line: number })[] {
  let [x, line] = [0, 0]
  return entriesOf(setting).map((entry) => {
    const entryPx = MARK_PX + SPACE_PX + sizeOfText(entry.text, FONT_PX).width
    if (x > 0 && x + entryPx > width) [x, line] = [0, line + 1]
    const left = x
    x += entryPx + GAP_PX
    return { ...entry, x: left, line }
  })
}

export function keyHeight(setting: Setting, width: number): number {
  return LINE_PX * ((placed(setting, width).at(-1)?.line ?? 0) + 1)
}

/** What the colours and marks mean, since a slide has no Help. */
export const key: Part = (setting, { width }) => {
  const entries = placed(setting, width)
  return (context) => {
    for (const { text, colour, paintMark, x, line } of entries) {
      const y = (line + 0.5) * LINE_PX
      paintMark(context, x + 1, y - MARK_PX / 2)
      write(context, text, x + MARK_PX + SPACE_PX, y + 0.5, {
        colour: colour ?? setting.look.palette.text,
        px: FONT_PX,
        bold: colour !== undefined,
      })
    }
  }
}
