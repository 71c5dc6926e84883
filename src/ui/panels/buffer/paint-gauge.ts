import { bufferLevelsAt } from '../../../run/queries/buffer.ts'
import { zonesAt } from '../../../run/queries/zones.ts'
import type { Look } from '../../kit/styles/palette.ts'
import { formatPercent, formatSize } from '../../kit/format.ts'
import { fillBox, write } from '../../kit/canvas/pen.ts'
import { zoneName } from '../../kit/words.ts'
import { flowOf, type Followed } from '../../store/followed.ts'

export const GAUGE_HEIGHT = 40

interface Band {
  fromShare: number
  toShare: number
  colour: string
  wordings: string[]
  bold?: boolean
}

function zoneBands({ run, flowIndex }: Followed, seconds: number, { palette }: Look): Band[] {
  const zones = zonesAt(run, flowIndex, seconds)
  return zones.map(({ fromShare, toShare, threshold, inForce }, index) => {
    const name = zoneName(index)
    const wordings =
      zones.length === 1
        ? [
            `A late chunk is resent after ${threshold} reports, however much is free`,
            `Resend after ${threshold} reports`,
          ]
        : [
            `${name} · resend after ${threshold} reports`,
            `${name} · after ${threshold}`,
            `after ${threshold}`,
            `${threshold}`,
          ]
    return {
      fromShare,
      toShare,
      wordings,
      bold: inForce,
      colour: zones.length === 1 ? palette.sunken : palette.zones[index],
    }
  })
}

/** Without zones, the gauge shows what the free space is good for. */
function usageBands(followed: Followed, seconds: number, { palette }: Look): Band[] {
  const { heldBytes, unreadBytes, freeBytes, promisedBytes } = bufferLevelsAt(
    followed.run,
    followed.flowIndex,
    seconds,
  )
  const parts = [
    [freeBytes - promisedBytes, palette.zones[2], 'Open to new data', 'Open'],
    [promisedBytes, palette.sunken, 'Kept for data in flight', 'In flight'],
    [unreadBytes, palette.zones[1], 'Waits for the reader', 'Unread'],
    [heldBytes, palette.zones[0], 'Waits behind a hole', 'Waiting'],
  ] as const
  let toShare = 0
  return parts.map(([bytes, colour, long, short]) => {
    const fromShare = toShare
    toShare += bytes / flowOf(followed).receiveBufferBytes
    return { fromShare, toShare, colour, wordings: [`${long} · ${formatSize(bytes)}`, long, short] }
  })
}

/** A scale from no free space to all, with a pointer at what is free now. */
export function paintGauge(
  context: CanvasRenderingContext2D,
  followed: Followed,
  seconds: number,
  width: number,
  look: Look,
): void {
  const { palette, scale } = look
  const [top, height] = [19 * scale, 21 * scale]
  const zones = zoneBands(followed, seconds, look)
  for (const { fromShare, toShare, colour, wordings, bold } of zones.length > 0
    ? zones
    : usageBands(followed, seconds, look)) {
    const [x, bandWidth] = [fromShare * width, (toShare - fromShare) * width - 2]
    if (bandWidth <= 0) continue
    fillBox(context, colour, x, top, bandWidth, height, 3)
    if (bold && zones.length > 1)
      fillBox(context, palette.text, x, top + height - 2 * scale, bandWidth, 2 * scale)
    write(context, wordings, x + 6 * scale, top + height / 2, {
      colour: palette.text,
      px: 11.5 * scale,
      bold,
      maxWidth: bandWidth - 10 * scale,
    })
  }
  const share =
    bufferLevelsAt(followed.run, followed.flowIndex, seconds).freeBytes / flowOf(followed).receiveBufferBytes
  const x = Math.max(6 * scale, Math.min(width - 6 * scale, share * width))
  const isLeft = x > width - 80 * scale
  const middle = top - 8 * scale
  let freeFromX = -Infinity
  for (const tick of [0, ...zones.slice(1).map((zone) => zone.fromShare), 1]) {
    const distance = (tick * width - x) * (isLeft ? -1 : 1)
    if (tick * width < freeFromX || (distance > -34 * scale && distance < 100 * scale)) continue
    freeFromX = tick * width + (tick === 0 ? 54 : 30) * scale
    const align = tick === 0 ? 'left' : tick === 1 ? 'right' : 'center'
    write(context, tick === 0 ? '0% free' : formatPercent(tick), tick * width, middle, {
      colour: palette.muted,
      px: 10 * scale,
      align,
    })
  }
  context.fillStyle = palette.text
  context.beginPath()
  context.moveTo(x, top)
  context.lineTo(x - 6 * scale, top - 10 * scale)
  context.lineTo(x + 6 * scale, top - 10 * scale)
  context.fill()
  const style = {
    colour: palette.text,
    px: 11.5 * scale,
    bold: true,
    align: isLeft ? 'right' : 'left',
  } as const
  write(context, `${formatPercent(share)} free`, x + (isLeft ? -10 : 10) * scale, middle, style)
}
