import { bisectRight } from 'd3'
import { useLayout } from '../../store/layout.ts'
import { usePlayback } from '../../store/playback.ts'
import type { ChartSpec } from './types.ts'
import type { Interval } from './zoom.ts'

/** While playing, what is known grows in this many steps, so that a chart is not drawn again in every frame. */
const STEPS = 40

/** How far into the run a picture of this interval may see: to the playhead while a lesson asks, or else Infinity. */
export function useKnownSeconds([from, to]: Interval): number {
  const hidesFuture = useLayout((layout) => layout.hidesFuture)
  const step = (to - from) / STEPS
  return usePlayback(({ seconds, playing }) => {
    if (!hidesFuture) return Infinity
    return playing ? Math.ceil(seconds / step) * step : seconds
  })
}

/** A chart without what comes after a moment, which its axis, labels, read-outs, table and subtitle would all give away. */
export function knownPart(spec: ChartSpec, seconds: number): ChartSpec {
  if (seconds === Infinity) return spec
  const series = spec.series.map((each) => {
    const length = bisectRight(each.x, seconds)
    const cut = (values: ArrayLike<number>): number[] => Array.from({ length }, (_, row) => values[row])
    const untilX = Math.min(seconds, each.untilX ?? Infinity)
    return { ...each, x: cut(each.x), y: cut(each.y), untilX, reach: undefined }
  })
  return {
    ...spec,
    series,
    subtitle: undefined,
    callout: spec.callout && spec.callout.x <= seconds ? spec.callout : undefined,
  }
}
