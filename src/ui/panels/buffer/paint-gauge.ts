import { textWidth } from '../../../text/fit.ts'
import { bufferLevelsAt } from '../../../run/queries/buffer.ts'
import { heardFreeShareAt, type Zone, zonesAt } from '../../../run/queries/zones.ts'
import { counted, formatPercent } from '../../../text/numbers.ts'
import { fillBox, write } from '../../kit/canvas/pen.ts'
import type { Surface } from '../../kit/canvas/surface.ts'
import { type Look, SMALL_TYPE_PX } from '../../kit/styles/palette.ts'
import { reportsOfMissing, zoneName } from '../../kit/words.ts'
import { flowOf, type Followed } from '../../store/followed.ts'

const [WORDS_HEIGHT, POINTER_HEIGHT] = [16, 8]
export const BAND_HEIGHT = 18
/** What the handles on a zone's two borders hide of it. */
const HANDLE_PX = 44
/** From this width on, the pointers' key in full leaves room for the gauge's heading. */
const WIDE_PX = 720

/** None for a scheme that resends no late chunk, and one line for a fixed threshold. */
export function gaugeHeight({ run, flowIndex }: Followed): number {
  const zones = zonesAt(run, flowIndex, 0).length
  return zones > 1 ? WORDS_HEIGHT + POINTER_HEIGHT + BAND_HEIGHT : zones * BAND_HEIGHT
}

function wordingsOf({ threshold }: Zone, index: number): string[] {
  const [rule, name] = [`resend after ${counted(threshold, 'ack')}`, `(${zoneName(index).toLowerCase()})`]
  return [`${rule} ${name}`, rule, counted(threshold, 'ack'), `${threshold}`]
}

function paintPointer(
  context: Surface,
  x: number,
  tipY: number,
  fill: string,
  { palette, scale }: Look,
): void {
  context.beginPath()
  context.moveTo(x, tipY)
  context.lineTo(x - 4.5 * scale, tipY - 7 * scale)
  context.lineTo(x + 4.5 * scale, tipY - 7 * scale)
  context.closePath()
  context.fillStyle = fill
  context.strokeStyle = palette.text
  context.lineWidth = 1.25
  context.fill()
  context.stroke()
}

/** From an empty buffer, on the left, to a full one. The zone in force follows the level that the sender last heard. */
export function paintGauge(
  context: Surface,
  followed: Followed,
  seconds: number,
  width: number,
  look: Look,
  hidesFuture: boolean,
): void {
  const { run, flowIndex } = followed
  const { palette, scale } = look
  const zones = zonesAt(run, flowIndex, seconds)
  const style = { colour: palette.text, px: SMALL_TYPE_PX * scale }
  if (zones.length === 1 && !hidesFuture) {
    const rule = `A late packet is resent once ${reportsOfMissing(zones[0].threshold)}`
    const wordings = [
      `${rule}, however full the buffer is`,
      rule,
      `Late: resent after ${counted(zones[0].threshold, 'ack')}`,
    ]
    write(context, wordings, 0, (BAND_HEIGHT / 2) * scale, { ...style, maxWidth: width })
  }
  if (zones.length < 2) return

  const [top, height] = [(WORDS_HEIGHT + POINTER_HEIGHT) * scale, BAND_HEIGHT * scale]
  zones.forEach((zone, index) => {
    const [x, span] = [(1 - zone.toShare) * width, (zone.toShare - zone.fromShare) * width - 1]
    fillBox(context, palette.zones[index], x, top, Math.max(0, span), height)
    const maxWidth = span - HANDLE_PX * scale
    // The rule of a zone that is not in force says what will happen there.
    const wordings = hidesFuture && !zone.inForce ? [zoneName(index)] : wordingsOf(zone, index)
    write(context, wordings, x + span / 2, top + height / 2, {
      align: 'center',
      ...style,
      bold: zone.inForce,
      maxWidth,
    })
    if (!zone.inForce) return
    context.strokeStyle = palette.text
    context.lineWidth = 1.5
    context.strokeRect(x + 0.75, top + 0.75, Math.max(0, span - 1.5), height - 1.5)
  })

  const now = 1 - bufferLevelsAt(run, flowIndex, seconds).freeBytes / flowOf(followed).receiveBufferBytes
  const heard = 1 - heardFreeShareAt(run, flowIndex, seconds)
  fillBox(context, palette.muted, 0, top - 3 * scale, now * width, 2 * scale)
  const isWide = width > WIDE_PX * scale
  const levels = [
    { share: heard, fill: palette.surface, words: isWide ? 'as the sender last heard' : 'as heard' },
    { share: now, fill: palette.text, words: 'full now' },
  ]
  // The pointers' key stands at the right end, and what the gauge is about at the left.
  let x = width
  for (const { share, fill, words } of levels) {
    paintPointer(
      context,
      Math.max(5 * scale, Math.min(width - 5 * scale, share * width)),
      top - 1,
      fill,
      look,
    )
    x -= textWidth(`100% ${words}`, style) + 18 * scale
    paintPointer(context, x + 9 * scale, 12 * scale, fill, look)
    write(context, `${formatPercent(share)} ${words}`, x + 18 * scale, 8.5 * scale, style)
  }
  const about = hidesFuture
    ? ['How full the buffer is']
    : ['The fuller the buffer, the sooner a late packet is sent again', 'Fuller buffer, sooner resends']
  write(context, about, 0, 8.5 * scale, { ...style, bold: true, maxWidth: x })
}
