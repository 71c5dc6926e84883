import { idleSecondsAt } from '../../../run/queries/idle.ts'
import { IDLE_GAUGES, type IdleGauge, type PathSeries } from '../../../run/types.ts'
import type { Surface } from '../../kit/canvas/surface.ts'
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
  busy: { words: 'in use', colour: 'muted', opacity: 0.6 },
  windowIdleSeconds: { words: 'unused: receive window', colour: 'trouble' },
  cwndIdleSeconds: { words: 'unused: congestion window', colour: 'border' },
  otherIdleSeconds: { words: 'unused: other', colour: 'surface' },
  noCapacitySeconds: { words: 'cut', colour: 'muted', isLine: true },
}
export const USES = Object.keys(USE_LOOKS) as Use[]

/** For each column, the share of its time that a path's narrowest link spent on each use. */
export type Strip = Record<Use, Float64Array>

/** So many columns over an interval. Those outside the flow's lifetime are empty. */
export function stripOf(
  path: PathSeries,
  [from, to]: Interval,
  columns: number,
  [born, gone]: Interval,
): Strip {
  const step = (to - from) / columns
  const edges = new Float64Array(columns + 1).map((_, x) => Math.min(gone, Math.max(born, from + x * step)))
  const busy = new Float64Array(columns).map((_, x) => Number(edges[x + 1] > edges[x]))
  const strip = { busy } as Strip
  for (const gauge of IDLE_GAUGES) {
    const [total, shares] = [path[gauge], new Float64Array(columns)]
    let before = idleSecondsAt(total, edges[0])
    for (let x = 0; x < columns; x++) {
      if (edges[x + 1] === edges[x]) continue
      const after = idleSecondsAt(total, edges[x + 1])
      shares[x] = (after - before) / (edges[x + 1] - edges[x])
      busy[x] -= shares[x]
      before = after
    }
    strip[gauge] = shares
  }
  return strip
}

export function paintStrip(
  context: Surface,
  strip: Strip,
  y: number,
  height: number,
  palette: Palette,
): void {
  const columns = strip.busy.length
  context.fillStyle = palette.border
  for (const edge of [y, y + height - 1]) context.fillRect(0, edge, columns, 1)
  const tops = new Float64Array(columns).fill(y + height)
  for (const use of USES) {
    const { colour, isLine, opacity = 1 } = USE_LOOKS[use]
    if (colour === 'surface') continue
    context.fillStyle = palette[colour]
    context.globalAlpha = opacity
    const shares = strip[use]
    // Neighbouring columns that are alike are painted as one.
    for (let x = 0, end = 1; x < columns; x = end++) {
      const share = shares[x]
      if (share < 0.001) continue
      while (end < columns && shares[end] === share && tops[end] === tops[x]) end++
      if (isLine) context.fillRect(x, y + height / 2 - 1, end - x, 2 * share)
      else {
        tops.fill(tops[x] - share * height, x, end)
        context.fillRect(x, tops[x], end - x, share * height)
      }
    }
  }
}
