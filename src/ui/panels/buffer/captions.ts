import type { WindowRow } from '../../../run/queries/window.ts'
import { formatNumber } from '../../../text/numbers.ts'

/** For the slots that chunks take, from the fullest wording to the shortest. */
export function wordingsOfSlots(
  { counts, slots, room, unheard, excess }: WindowRow,
  isBlocked: boolean,
): string[] {
  const [arrived, coming, unsent] = [
    counts.held + counts.partial + counts.unread,
    counts.coming,
    counts.unsent,
  ].map((count) => formatNumber(count))
  const skipped = counts.unsent > 0 ? ` + ${unsent} not sent yet` : ''
  const parts = `${arrived} arrived and waiting + ${coming} still to come${skipped}`
  const brief = `${arrived} waiting + ${coming} to come${skipped}`
  const plain = [parts, brief, `${formatNumber(slots.length)} taken`]
  if (room + unheard > 0) return plain
  if (excess === 1 && counts.coming === 1 && slots.at(-1)?.state === 'coming')
    return [
      `The row is full: ${arrived} arrived and waiting = the whole window. 1 more probes it for room`,
      `${arrived} waiting + 1 probe`,
      ...plain,
    ]
  if (excess > 0)
    return [`The row is full: ${parts}, ${formatNumber(excess)} more than the window holds`, ...plain]
  if (isBlocked) return [`The row is full: ${parts} = the whole window`, ...plain]
  return [
    `The row is full, but no link has run out of packets for that: ${parts}`,
    `Full, but no path is starved: ${brief}`,
    ...plain,
  ]
}
