import { xScale, yScale } from './axes.ts'
import type { ChartSeries, ChartSpec, Colour } from './types.ts'

/** The colours of the first two paths come last, so that a scheme is not taken for a path. */
const COLOURS: Colour[] = ['text', ...[2, 3, 4, 5, 6, 0, 1].map((path) => ({ path }))]

/** The colour and marker of the nth scheme or variant. */
export function variantLook(index: number): Pick<ChartSeries, 'colour' | 'marker' | 'dash'> {
  return {
    colour: COLOURS[index % COLOURS.length],
    marker: index,
    dash: Math.floor(index / COLOURS.length),
  }
}

/** The same charts on one y axis. */
export function withSharedY(specs: ChartSpec[]): ChartSpec[] {
  const ends = specs.flatMap((spec) => yScale(spec, xScale(spec), 4).domain())
  return specs.map((spec) => ({ ...spec, y: { ...spec.y, min: Math.min(...ends), max: Math.max(...ends) } }))
}
