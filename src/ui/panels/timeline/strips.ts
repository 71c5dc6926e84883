import { idleShare } from '../../../run/queries/idle.ts'
import { IDLE_GAUGES, type IdleGauge, type PathSeries } from '../../../run/types.ts'
import type { Interval } from '../../kit/charts/zoom.ts'
import type { Palette } from '../../kit/styles/palette.ts'

export type Use = 'busy' | IdleGauge

interface UseLook {
  words: string
  colour: keyof Pick<Palette, 'muted' | 'trouble' | 'border' | 'surface'>
  opacity?: number
  /** Drawn as a line through the middle, and not as a part of the column. */
  isLine?: boolean
}

/** From the foot of a strip up, as the capacity bar runs from the left. */
export const USE_LOOKS: Record<Use, UseLook> = {
  busy: { words: 'link busy', colour: 'muted', opacity: 0.6 },
  windowIdleSeconds: { words: 'idle: receive window', colour: 'trouble' },
  cwndIdleSeconds: { words: 'idle: cwnd', colour: 'border' },
  otherIdleSeconds: { words: 'idle: other', colour: 'surface' },
  noCapacitySeconds: { words: 'no capacity', colour: 'muted', isLine: true },
}
export const USES = Object.keys(USE_LOOKS) as Use[]

/** The share of its time that a path's narrowest link spent on each use. */
export type Column = Partial<Record<Use, number>>

/** So many columns over an interval. Those outside the flow's lifetime are empty. */
export function stripColumns(
  path: PathSeries,
  [from, to]: Interval,
  count: number,
  lifetime: Interval,
): Column[] {
  const step = (to - from) / count
  return Array.from({ length: count }, (_, index) => {
    const start = Math.max(lifetime[0], from + index * step)
    const end = Math.min(lifetime[1], from + (index + 1) * step)
    if (end <= start) return {}
    const column = { busy: 1 } as Record<Use, number>
    for (const gauge of IDLE_GAUGES) column.busy -= column[gauge] = idleShare(path[gauge], start, end)
    return column
  })
}

export function paintStrip(
  context: CanvasRenderingContext2D,
  columns: Column[],
  y: number,
  height: number,
  palette: Palette,
): void {
  context.fillStyle = palette.border
  for (const edge of [y, y + height - 1]) context.fillRect(0, edge, columns.length, 1)
  const tops = columns.map(() => y + height)
  for (const use of USES) {
    const { colour, isLine, opacity = 1 } = USE_LOOKS[use]
    context.fillStyle = palette[colour]
    context.globalAlpha = opacity
    columns.forEach(({ [use]: share = 0 }, x) => {
      if (share < 0.001 || colour === 'surface') return
      if (isLine) context.fillRect(x, y + height / 2 - 1, 1, 2 * share)
      else context.fillRect(x, (tops[x] -= share * height), 1, share * height)
    })
  }
}
