/** One measured value, with the limit that it must keep, if it has one. */
export interface Figure {
  name: string
  value: number
  unit: string
  atLeast?: number
  atMost?: number
}

/** The default export of a benchmark's file. Figures are printed as they come. */
export type Section = () => Iterable<Figure> | AsyncIterable<Figure>

export function keepsLimits({ value, atLeast = -Infinity, atMost = Infinity }: Figure): boolean {
  return value >= atLeast && value <= atMost
}
