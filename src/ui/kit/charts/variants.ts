import { xScale, yScale } from './axes.ts'
import type { ChartSeries, ChartSpec } from './types.ts'

/** The first two colours come last, so that a scheme is not taken for a path. */
const COLOUR_ORDER = [7, 2, 3, 4, 5, 6, 0, 1]

/** The colour and marker of the nth scheme or variant. */
export function variantLook(
  index: number,
): { colour: { path: number } } & Pick<ChartSeries, 'marker' | 'dash'> {
  return {
    colour: { path: COLOUR_ORDER[index % COLOUR_ORDER.length] },
    marker: index,
    dash: Math.floor(index / COLOUR_ORDER.length),
  }
}

/** The same charts on one y axis. */
export function withSharedY(specs: ChartSpec[]): ChartSpec[] {
  const ends = specs.flatMap((spec) => yScale(spec, xScale(spec), 4).domain())
  return specs.map((spec) => ({ ...spec, y: { ...spec.y, min: Math.min(...ends), max: Math.max(...ends) } }))
}
