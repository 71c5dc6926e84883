import { type WindowRow, windowRowAt } from '../../../run/queries/window.ts'
import { nodeName } from '../../../scenario/names.ts'
import { firstThatFits, textWidth } from '../../../text/fit.ts'
import { formatNumber } from '../../../text/numbers.ts'
import { fillBox, write } from '../../kit/canvas/pen.ts'
import type { Surface } from '../../kit/canvas/surface.ts'
import { type Look, SMALL_TYPE_PX } from '../../kit/styles/palette.ts'
import { flowOf, type Followed } from '../../store/followed.ts'
import { gaugeHeight, paintGauge } from './paint-gauge.ts'
import { paintRow, pitchOf, SLOTS_HEIGHT } from './paint-row.ts'

export interface BufferScene extends Followed {
  width: number
  look: Look
  /** The TSN that the user follows. */
  tsn: number | null
  hidesFuture: boolean
  hidesGauge?: boolean
}

/** Around the row, for the rings. In unscaled pixels, as are the heights. */
export const ROW_MARGIN = 4
const CAPTIONS_HEIGHT = 21

export function bufferHeight(followed: Followed, hidesGauge = false): number {
  return ROW_MARGIN + SLOTS_HEIGHT + CAPTIONS_HEIGHT + (hidesGauge ? 0 : gaugeHeight(followed))
}

/** "at Phone", unless the receiver is called just that. */
export function whoseBuffer(followed: Followed): string {
  const receiver = followed.run.scenario.nodes.find(({ id }) => id === flowOf(followed).to)
  return receiver && nodeName(receiver) !== 'Receiver' ? `at ${nodeName(receiver)}, ` : ''
}

/** For the slots that chunks take, from the fullest wording to the shortest. */
export function wordingsOfSlots({ counts, slots, room, unheard, excess }: WindowRow): string[] {
  const [arrived, coming, unsent] = [
    counts.held + counts.partial + counts.unread,
    counts.coming,
    counts.unsent,
  ].map((count) => formatNumber(count))
  const skipped = counts.unsent > 0 ? ` + ${unsent} not sent yet` : ''
  const parts = `${arrived} arrived and waiting (solid) + ${coming} still to come (pale)${skipped}`
  const plain = [
    parts,
    `${arrived} waiting + ${coming} still to come${skipped}`,
    `${arrived} waiting + ${coming} to come`,
    `${arrived} waiting`,
  ]
  if (room + unheard > 0) return plain
  if (excess === 1 && counts.coming === 1 && slots.at(-1)?.state === 'coming')
    return [
      `${arrived} arrived and waiting = the whole window. 1 more probes it for room`,
      `${arrived} waiting + 1 probe`,
      ...plain,
    ]
  return [
    excess > 0
      ? `${parts}, ${formatNumber(excess)} more than the window holds`
      : `${parts} = the whole window`,
    ...plain,
  ]
}

/** A bracket and a count under each part of the row. */
function paintCaptions(context: Surface, row: WindowRow, width: number, { palette, scale }: Look): void {
  const [room, unheard] = [formatNumber(row.room), formatNumber(row.unheard)]
  const parts: [places: number, wordings: string[]][] = [
    [row.slots.length, wordingsOfSlots(row)],
    [row.room, [`room for ${room} more`, `room: ${room}`, 'room']],
    [
      row.unheard,
      [
        `${unheard} freed, but the sender has not heard yet`,
        `${unheard} freed; sender not told yet`,
        `${unheard} freed`,
        'freed',
      ],
    ],
  ]
  const top = SLOTS_HEIGHT * scale
  const font = { px: SMALL_TYPE_PX * scale }
  let [x, writtenTo] = [0, -font.px]
  parts.forEach(([places, wordings], part) => {
    const span = places * pitchOf(row, width)
    if (span <= 4) return void (x += span)
    fillBox(context, palette.muted, x, top + 5 * scale, span - 2, 0.75)
    for (const end of [x, x + span - 3]) fillBox(context, palette.muted, end, top + 3 * scale, 1, 2 * scale)
    // The last part needs the most words, and may reach back under the others.
    const text = firstThatFits(
      wordings,
      part === parts.length - 1 ? width - writtenTo - 2 * font.px : span - 4,
      font,
    )
    if (text) {
      writtenTo = Math.min(width, x + (span + textWidth(text, font)) / 2)
      write(context, text, writtenTo, top + 13 * scale, { ...font, colour: palette.text, align: 'right' })
    }
    x += span
  })
}

/** The row of slots, the counts under it and the gauge. */
export function paintBuffer(context: Surface, scene: BufferScene, seconds: number): void {
  const { run, flowIndex, look, tsn, hidesFuture } = scene
  const marginPx = ROW_MARGIN * look.scale
  const width = scene.width - 2 * marginPx
  const row = windowRowAt(run, flowIndex, seconds)
  context.translate(marginPx, marginPx)
  if (row) {
    paintRow(context, row, width, tsn, look)
    paintCaptions(context, row, width, look)
  }
  context.translate(0, (SLOTS_HEIGHT + CAPTIONS_HEIGHT) * look.scale)
  if (!scene.hidesGauge) paintGauge(context, scene, seconds, width, look, hidesFuture)
}
