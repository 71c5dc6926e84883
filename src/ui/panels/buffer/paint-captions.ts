import type { WindowRow } from '../../../run/queries/window.ts'
import { formatNumber } from '../../../text/numbers.ts'
import { fillBox, write } from '../../kit/canvas/pen.ts'
import type { Look } from '../../kit/styles/palette.ts'
import { wordingsOfSlots } from './captions.ts'
import { pitchOf } from './paint-row.ts'

export const CAPTIONS_HEIGHT = 21

/** A bracket and a count under each part of the row. */
export function paintCaptions(
  context: CanvasRenderingContext2D,
  row: WindowRow,
  isBlocked: boolean,
  width: number,
  { palette, scale }: Look,
): void {
  const [room, unheard] = [formatNumber(row.room), formatNumber(row.unheard)]
  const parts: [places: number, wordings: string[]][] = [
    [row.slots.length, wordingsOfSlots(row, isBlocked)],
    [row.room, [`room for ${room} more`, `room: ${room}`, 'room']],
    [
      row.unheard,
      [
        `${unheard} freed, but the sender has not heard yet`,
        `${unheard} freed; sender not told yet`,
        `${unheard} just freed`,
        `${unheard} freed`,
        'freed',
      ],
    ],
  ]
  let x = 0
  for (const [places, wordings] of parts) {
    const span = places * pitchOf(row, width)
    if (span > 4) {
      fillBox(context, palette.muted, x, 5 * scale, span - 2, 1)
      for (const end of [x, x + span - 3]) fillBox(context, palette.muted, end, 2 * scale, 1, 3 * scale)
      write(context, wordings, x + span / 2, 14 * scale, {
        colour: palette.muted,
        px: 11.5 * scale,
        align: 'center',
        maxWidth: span - 4,
      })
    }
    x += span
  }
}
