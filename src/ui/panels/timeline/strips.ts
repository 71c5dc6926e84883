import { prevailingStates } from '../../../run/queries/prevailing-states.ts'
import { Limit } from '../../../run/codes.ts'
import type { Series } from '../../../run/types.ts'
import type { Interval } from '../../kit/charts/zoom.ts'

import type { Palette } from '../../kit/styles/palette.ts'

interface StripLook {
  colour: keyof Pick<Palette, 'muted' | 'trouble' | 'good' | 'text' | 'border'>
  opacity: number
  /** Of the strip's height. Each limit has its own place there, so that colour is not the only cue. */
  top: number
  bottom: number
}

export const STRIP_LOOKS: Partial<Record<number, StripLook>> = {
  [Limit.Free]: { colour: 'good', opacity: 0.7, top: 0.75, bottom: 1 },
  [Limit.Cwnd]: { colour: 'muted', opacity: 0.65, top: 0.4, bottom: 1 },
  [Limit.ReceiveWindow]: { colour: 'trouble', opacity: 0.7, top: 0, bottom: 1 },
  [Limit.SendBuffer]: { colour: 'text', opacity: 1, top: 0, bottom: 0.55 },
  [Limit.NothingToSend]: { colour: 'muted', opacity: 0.5, top: 0.9, bottom: 1 },
  [Limit.PathDown]: { colour: 'trouble', opacity: 1, top: 0.4, bottom: 0.6 },
  [Limit.Unused]: { colour: 'muted', opacity: 0.6, top: 0.45, bottom: 0.55 },
  [Limit.Resends]: { colour: 'text', opacity: 0.6, top: 0, bottom: 0.3 },
  [Limit.Scheduler]: { colour: 'text', opacity: 0.6, top: 0, bottom: 0.3 },
}

/** The limit that prevails in each of so many columns. */
export function stripColumns(
  limit: Series,
  [from, to]: Interval,
  columns: number,
  untilSeconds: number,
): number[] {
  const seconds = (to - from) / columns
  return prevailingStates(limit, from, seconds, columns).map((state, column) =>
    from + column * seconds < untilSeconds ? state : Limit.Closed,
  )
}

export function paintStrip(
  context: CanvasRenderingContext2D,
  limits: number[],
  y: number,
  height: number,
  palette: Palette,
): void {
  context.fillStyle = palette.sunken
  context.fillRect(0, y, limits.length, height)
  for (let start = 0, end = 1; start < limits.length; start = end++) {
    while (limits[end] === limits[start]) end++
    const look = STRIP_LOOKS[limits[start]]
    if (!look) continue
    context.globalAlpha = look.opacity
    context.fillStyle = palette[look.colour]
    context.fillRect(start, y + look.top * height, end - start, (look.bottom - look.top) * height)
  }
  context.globalAlpha = 1
}
