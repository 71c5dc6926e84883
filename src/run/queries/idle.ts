import { bisector, sum } from 'd3-array'
import { hasDetail, pointsUpTo, seriesCovering } from '../series.ts'
import { MTU_BYTES } from '../sizes.ts'
import type { Run, Series } from '../types.ts'
import { perFlow, resultOf } from './per-flow.ts'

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

/** A time during which the receive window keeps a path's link idle, but for a few packets now and then. */
export interface Stall {
  path: number
  fromSeconds: number
  toSeconds: number
  idleSeconds: number
}

/** A burst of four packets does not end a stall, unless the gap after it is under a tenth as long. */
const BRIDGED = { packets: 4.5, timesTheGap: 10 }
/** A stall that costs less than this is not worth a word. */
const LEAST_PACKETS = 1

function stallsIn({ seconds, values }: Series, path: number, packetSeconds: number): Stall[] {
  const stalls: Stall[] = []
  for (let point = 1; point < seconds.length; point++) {
    const [toSeconds, idleSeconds] = [seconds[point], values[point] - values[point - 1]]
    const last = stalls.at(-1)
    const busySeconds = toSeconds - idleSeconds - (last?.toSeconds ?? -Infinity)
    if (last && busySeconds <= Math.min(BRIDGED.packets * packetSeconds, BRIDGED.timesTheGap * idleSeconds)) {
      last.toSeconds = toSeconds
      last.idleSeconds += idleSeconds
    } else {
      // Rounded as the engine's times are, so that a stall starts together with what causes it.
      const fromSeconds = Math.round((toSeconds - idleSeconds) * 1e9) / 1e9
      stalls.push({ path, fromSeconds, toSeconds, idleSeconds })
    }
  }
  return stalls.filter(({ idleSeconds }) => idleSeconds >= LEAST_PACKETS * packetSeconds)
}

/** Those in the detail, by path and in order of time. */
export const stallsOf = perFlow((run, flowIndex) =>
  run.detail.series.flows[flowIndex].paths.map(({ windowIdleSeconds }, path) => {
    const { capacityMbps } = resultOf(run, flowIndex).paths[path]
    return stallsIn(windowIdleSeconds, path, (8 * MTU_BYTES) / (capacityMbps * 1e6))
  }),
)

const byStart = bisector((stall: Stall) => stall.fromSeconds)

/** The paths that the receive window leaves idle at a moment; none outside the detail. */
export function stalledPathsAt(run: Run, flowIndex: number, seconds: number): number[] {
  if (!hasDetail(run, seconds) || !run.detail.series.flows[flowIndex]) return []
  return stallsOf(run, flowIndex).flatMap((stalls, path) => {
    const toSeconds = stalls[byStart.right(stalls, seconds) - 1]?.toSeconds ?? -Infinity
    // A stall that the end of the detail cuts short still holds there.
    return seconds < toSeconds || toSeconds === run.detail.toSeconds ? path : []
  })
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
