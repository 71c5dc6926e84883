import { LINE_EMS } from '../../../text/fit.ts'
import { formatMs, formatSize } from '../../../text/numbers.ts'
import { type ColouredPhrase, fillBox, write, writePhrases } from '../../kit/canvas/pen.ts'
import { hasOtherGauges, otherGaugesAt } from '../../panels/buffer/other-gauges.ts'
import { bufferHeight, paintBuffer } from '../../panels/buffer/paint-buffer.ts'
import { statusAtSpeed } from '../../panels/buffer/status.ts'
import { marksAt, paintLadder, rungsAt, useLadderSpan } from '../../panels/ladder/rungs.ts'
import { geometryOf } from '../../panels/network/geometry.ts'
import { type Labelling, placeLabels } from '../../panels/network/labels.ts'
import { looksAt, sceneOf } from '../../panels/network/NetworkPicture.tsx'
import { paintStill } from '../../panels/network/paint-still.ts'
import { paintSprites } from '../../panels/network/sprite.ts'
import { spritesAt } from '../../panels/network/sprites.ts'
import { useDocument } from '../../store/document.ts'
import { useFocus } from '../../store/focus.ts'
import { flowOf, type Followed } from '../../store/followed.ts'
import { useLayout } from '../../store/layout.ts'
import type { Part } from './part.ts'

/** The network's two layers, the still one first. They have a canvas each, as the moving one wipes parts of its own. */
export const networkLayers: Part[] = (['still', 'moving'] as const).map(
  (layer) =>
    ({ plan, look: { palette, scale } }, size) => {
      // Moving a node starts no new run, so only the document knows where the nodes are.
      const { scenario } = useDocument.getState()
      const [geometry] = geometryOf(scenario, size, scale)
      let latest: { legends: string; labelling: Labelling } | undefined
      return (context, { run }, seconds) => {
        const looks = looksAt(scenario, run, seconds)
        const legends = JSON.stringify(looks.legends)
        if (latest?.legends !== legends) latest = { legends, labelling: placeLabels(geometry, looks.legends) }
        const { labelling } = latest
        if (layer === 'still')
          paintStill(context, { geometry, palette }, looks.links, labelling.labels, seconds)
        else paintSprites(context, spritesAt(sceneOf(run, geometry, labelling, palette, plan.speed), seconds))
      }
    },
)

const LADDER_HEADING_PX = 18

export const ladder: Part = ({ look }, { width, height }) => {
  const size = { width, height: height - LADDER_HEADING_PX }
  const { spanSeconds } = useLadderSpan.getState()
  const { text, muted, surface } = look.palette
  return (context, followed, seconds) => {
    context.translate(0, LADDER_HEADING_PX)
    const rungs = rungsAt(followed, seconds, spanSeconds, size, look)
    paintLadder(
      context,
      rungs,
      marksAt(followed, seconds, spanSeconds, size),
      size,
      useFocus.getState().tsn,
      look,
    )
    fillBox(context, surface, 0, -LADDER_HEADING_PX, width, LADDER_HEADING_PX)
    const y = -LADDER_HEADING_PX / 2
    write(context, 'Sender', 0, y, { colour: text, px: 13, bold: true })
    write(context, `${formatMs(1000 * spanSeconds)} ↓`, width / 2, y, {
      colour: muted,
      px: 12,
      align: 'center',
    })
    write(context, 'Receiver', width, y, { colour: text, px: 13, bold: true, align: 'right' })
  }
}

const [NAME_PX, SENTENCE_PX, GAUGES_PX] = [13, 13, 12]
const [NAME_HEIGHT, SENTENCE_HEIGHT] = [17, 26]
/** A line holds about this many gauges. */
const GAUGES_IN_LINE = 2

function gaugesHeight(followed: Followed): number {
  const { rates, sendBuffer } = otherGaugesAt(followed, 0)
  return (
    Math.ceil(LINE_EMS * GAUGES_PX) *
    Math.ceil((rates.length + Number(sendBuffer !== undefined)) / GAUGES_IN_LINE)
  )
}

export function bufferPartHeight(followed: Followed): number {
  return NAME_HEIGHT + SENTENCE_HEIGHT + bufferHeight(followed) + gaugesHeight(followed)
}

export const buffer: Part = (setting, { width, height }) => {
  const { plan, look } = setting
  const { text, muted, trouble, pathTexts } = look.palette
  const gaugesPx = gaugesHeight(setting)
  const gaugesOf = (followed: Followed, seconds: number): ColouredPhrase[] => {
    const { rates, sendBuffer } = otherGaugesAt(followed, seconds)
    return [
      ...rates.flatMap((rate) => [
        { text: `${rate.name} `, colour: pathTexts[rate.pathIndex], bold: true },
        { text: `${[rate.words, rate.trouble].filter(Boolean).join(' · ')}  `, colour: text },
      ]),
      ...(sendBuffer
        ? [
            { text: 'Send\u00a0buffer ', colour: text, bold: true },
            { text: sendBuffer.words, colour: text },
          ]
        : []),
    ]
  }
  return (context, followed, seconds) => {
    const status = statusAtSpeed(followed, seconds, plan.speed)
    const name = [
      { text: 'Receive buffer ', colour: text, bold: true },
      { text: formatSize(flowOf(followed).receiveBufferBytes), colour: muted },
    ]
    const sentence = { text: status.text, colour: status.isBlocked ? trouble : text }
    writePhrases(context, name, width, NAME_PX)
    writePhrases(context, [sentence], width, SENTENCE_PX, NAME_HEIGHT)
    if (hasOtherGauges(followed))
      writePhrases(context, gaugesOf(followed, seconds), width, GAUGES_PX, height - gaugesPx)
    context.translate(0, NAME_HEIGHT + SENTENCE_HEIGHT)
    const [{ tsn }, { hidesFuture }] = [useFocus.getState(), useLayout.getState()]
    paintBuffer(context, { ...followed, width, look, tsn, hidesFuture }, seconds)
  }
}
