import { lifeOf } from '../../../run/queries/tsn-life.ts'
import { seriesCovering } from '../../../run/series.ts'
import type { Interval } from '../../kit/charts/zoom.ts'
import type { Followed } from '../../store/followed.ts'
import { meanSeconds, type Source } from './series.ts'

export function sourceOf({ run, flowIndex }: Followed, interval: Interval): Source {
  // A mean at the left edge reaches back beyond it.
  const fromSeconds = Math.max(0, interval[0] - meanSeconds(interval, Infinity))
  const all = seriesCovering(run, fromSeconds, Math.min(interval[1], run.simulatedSeconds))
  return { run, flowIndex, interval, all, own: all.flows[flowIndex] }
}

/** From a TSN's first sending to the last thing that happened to it. */
export function lifeSpan({ run, flowIndex }: Followed, tsn: number | null): Interval | undefined {
  const life = tsn === null ? [] : lifeOf(run, flowIndex, tsn)
  return life.length > 0 ? [life[0].seconds, life[life.length - 1].seconds] : undefined
}
