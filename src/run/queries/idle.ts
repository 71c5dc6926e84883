import { sum } from 'd3-array'
import { pointsUpTo, seriesCovering } from '../series.ts'
import type { Run, Series } from '../types.ts'
import { resultOf } from './per-flow.ts'

/** Of one of `IDLE_GAUGES`: the total at a moment, which may lie within a spell that a later point ends. */
export function idleSecondsAt(total: Series, at: number): number {
  const { seconds, values } = total
  const next = pointsUpTo(total, at)
  const before = values[Math.max(0, next - 1)] ?? 0
  return next < seconds.length ? Math.max(before, values[next] - (seconds[next] - at)) : before
}

export function idleShare(total: Series, from: number, to: number): number {
  return to > from ? (idleSecondsAt(total, to) - idleSecondsAt(total, from)) / (to - from) : 0
}

/** The share of the paths' capacity that the receive window left idle in a stretch of time. */
export function starvedShare(run: Run, flowIndex: number, from: number, to: number): number {
  const { paths } = resultOf(run, flowIndex)
  const totals = seriesCovering(run, from, to).flows[flowIndex].paths
  const lostMbps = sum(
    paths,
    ({ capacityMbps }, path) => capacityMbps * idleShare(totals[path].windowIdleSeconds, from, to),
  )
  return lostMbps / sum(paths, (path) => path.capacityMbps) || 0
}
