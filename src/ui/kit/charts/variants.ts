import { SCHEMES } from '../../store/engine.ts'
import { xScale, yScale } from './axes.ts'
import type { ChartSeries, ChartSpec, Colour } from './types.ts'

export type SeriesLook = Pick<ChartSeries, 'colour' | 'marker' | 'dash'>

/** The colours of the first two paths come last, so that a line is not taken for a path. */
const COLOURS: Colour[] = ['text', ...[2, 3, 4, 5, 6, 7, 0, 1].map((path) => ({ path }))]

/** The colour and marker of the nth of several lines that are neither paths nor schemes. */
export function variantLook(index: number): SeriesLook {
  return {
    colour: COLOURS[index % COLOURS.length],
    marker: index,
    dash: Math.floor(index / COLOURS.length),
  }
}

/**
 * A scheme that is not listed follows these. Compare opens with CMT and SMT-AMFR, so those two avoid the colours of the
 * first few paths and TCP rivals.
 */
const SCHEME_ORDER = [
  ...new Set([
    'cmt',
    'cmt-rev',
    'smt-mfr',
    'smt-afr',
    'smt-amfr',
    'cmt-naive',
    'cmt-sfr',
    ...Object.keys(SCHEMES),
  ]),
].filter((scheme) => scheme !== 'sctp')

/**
 * A scheme's colour and marker, which are the same in every view. Where it has several lines, give the schemes of the
 * lines before this one, and each gets its own dash and marker.
 */
export function schemeLook(scheme: string, before: string[] = []): SeriesLook {
  const repeats = before.filter((other) => other === scheme).length
  const place = scheme === 'sctp' ? SCHEME_ORDER.length : SCHEME_ORDER.indexOf(scheme)
  return {
    colour: scheme === 'sctp' ? 'muted' : variantLook(place).colour,
    marker: place + 2 * repeats,
    dash: repeats,
  }
}

/** The same charts on one y axis. */
export function withSharedY(specs: ChartSpec[]): ChartSpec[] {
  const ends = specs.flatMap((spec) => yScale(spec, xScale(spec)).domain())
  return specs.map((spec) => ({ ...spec, y: { ...spec.y, min: Math.min(...ends), max: Math.max(...ends) } }))
}
