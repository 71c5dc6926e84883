import { LINE_EMS } from '../../../text/fit.ts'
import { formatMs, formatSize } from '../../../text/numbers.ts'
import { type ColouredPhrase, fillBox, write, writePhrases } from '../../kit/canvas/pen.ts'
import { otherGaugesAt } from '../../panels/buffer/other-gauges.ts'
import { bufferHeight, paintBuffer, ROW_MARGIN, whoseBuffer } from '../../panels/buffer/paint-buffer.ts'
import { marksAt, paintLadder, rungsAt, useLadderSpan } from '../../panels/ladder/rungs.ts'
import { sentenceAt } from '../../panels/picture/sentence.ts'
import { geometryOf } from '../../panels/pipes/layout.ts'
import { type Labelling, placeLabels } from '../../panels/pipes/labels.ts'
import { looksOf } from '../../panels/pipes/legends.ts'
import { pathStatesAt } from '../../panels/pipes/NetworkPicture.tsx'
import { paintMoving } from '../../panels/pipes/paint-moving.ts'
import { paintStill } from '../../panels/pipes/paint-still.ts'
import { useDocument } from '../../store/document.ts'
import { useFocus } from '../../store/focus.ts'
import { flowOf, type Followed } from '../../store/followed.ts'
import { useLayout } from '../../store/layout.ts'
import { useQuiz } from '../../store/quiz.ts'
import type { Part } from './part.ts'

const isQuizOpen = (): boolean => useQuiz.getState().open !== null

export const network: Part = (setting, size) => {
  const { plan, look, flowIndex } = setting
  // Moving a node starts no new run, so only the document knows where the nodes are.
  const { scenario } = useDocument.getState()
  const flow = flowOf(setting)
  const joinedId = plan.panels.includes('buffer') ? flow.to : undefined
  const geometry = geometryOf(scenario, size, look.scale, { joinedId })
  const focus = {
    tsn: useFocus.getState().tsn,
    packetId: null,
    hidesReasons: isQuizOpen(),
  }
  let latest: { legends: string; labelling: Labelling } | undefined
  return (context, { run }, seconds) => {
    const { links: looks, legends } = looksOf(scenario, flow, seconds, pathStatesAt(run, flowIndex, seconds))
    const text = JSON.stringify(legends)
    if (latest?.legends !== text)
      latest = { legends: text, labelling: placeLabels(geometry, legends, [flow.from, flow.to]) }
    const shared = { geometry, labelling: latest.labelling, ...look }
    paintStill(context, { ...shared, looks, hasRun: true })
    paintMoving(context, { ...shared, ...focus, run, flowIndex, speed: plan.speed, isPlaying: true }, seconds)
  }
}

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

const [NAME_PX, SENTENCE_PX, GAUGES_PX] = [12, 15, 12]
const [NAME_HEIGHT, TRAY_PADDING] = [16, 4]
export const SENTENCE_HEIGHT = Math.ceil(2 * LINE_EMS * SENTENCE_PX)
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
  return 2 * TRAY_PADDING + NAME_HEIGHT + bufferHeight(followed) + gaugesHeight(followed)
}

export const buffer: Part = (setting, { width, height }) => {
  const { look } = setting
  const { text, muted, sunken, pathTexts } = look.palette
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
    const name = [
      { text: 'Receive buffer ', colour: text, bold: true },
      { text: whoseBuffer(followed) + formatSize(flowOf(followed).receiveBufferBytes), colour: muted },
    ]
    context.beginPath()
    context.roundRect(0, 0, width, height, [0, 0, 8, 8])
    context.fillStyle = sunken
    context.fill()
    const innerWidth = width - 2 * TRAY_PADDING
    context.translate(TRAY_PADDING + ROW_MARGIN, TRAY_PADDING)
    writePhrases(context, name, innerWidth, NAME_PX)
    writePhrases(
      context,
      gaugesOf(followed, seconds),
      innerWidth,
      GAUGES_PX,
      height - gaugesPx - 2 * TRAY_PADDING,
    )
    context.translate(-ROW_MARGIN, NAME_HEIGHT)
    const [{ tsn }, { hidesFuture }] = [useFocus.getState(), useLayout.getState()]
    paintBuffer(context, { ...followed, width: innerWidth, look, tsn, hidesFuture }, seconds)
  }
}

/** The page's own sentence, which does not depend on the speed. */
export const sentence: Part =
  ({ look: { palette } }, { width }) =>
  (context, followed, seconds) => {
    if (isQuizOpen()) return
    const { start, cost = '', isAlarming } = sentenceAt(followed, seconds)
    const phrases = [
      { text: start, colour: palette.text },
      { text: cost, colour: isAlarming ? palette.trouble : palette.text, bold: true },
    ]
    writePhrases(context, phrases, width, SENTENCE_PX)
  }
