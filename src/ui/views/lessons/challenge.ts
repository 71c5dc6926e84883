import { tickStep } from 'd3-array'
import type { Bounded } from '../../../lessons/allowed.ts'
import type { Goal } from '../../../lessons/challenge.ts'
import type { NumberParameter } from '../../../scenario/parameters.ts'
import { formatNumber, MOST_FIGURES } from '../../../text/numbers.ts'
import { formatFact } from './facts.ts'

/** A slider over a wider range than this, from its least value to its greatest, is logarithmic. */
const WIDEST_LINEAR_RATIO = 50

/** A number's control, held to a challenge's bounds. If both are given, its slider runs from one to the other. */
export function withinBounds(parameter: NumberParameter, bounds: Bounded): NumberParameter {
  if (bounds.min === undefined && bounds.max === undefined) return parameter
  const min = Math.max(parameter.min, bounds.min ?? -Infinity)
  const max = Math.min(parameter.max, bounds.max ?? Infinity)
  const { slider, integer } = parameter
  const [from, to] = [
    bounds.min === undefined ? (slider?.min ?? min) : min,
    bounds.max === undefined ? slider?.max : max,
  ]
  if (to === undefined || from >= to) return { ...parameter, min, max, slider: undefined }
  const isLog = from > 0 && (slider?.scale === 'log' || to / from > WIDEST_LINEAR_RATIO)
  const step = isLog
    ? (slider?.step ?? (integer ? 1 : undefined))
    : Math.max(integer ? 1 : 0, tickStep(from, to, 100))
  return { ...parameter, min, max, slider: { min: from, max: to, scale: isLog ? 'log' : 'linear', step } }
}

/** With as many digits as it takes to show on which side of the bound it lies. */
export function formatAgainst([id, , bound]: Goal, value: number | null): string {
  if (typeof value !== 'number') return 'none'
  const isMisleading = (text: string): boolean =>
    Math.sign(Number(text.replaceAll(',', '')) - bound) !== Math.sign(value - bound)
  let text = formatFact(id, value)
  for (let figures = 2; figures <= MOST_FIGURES && isMisleading(text); figures++)
    text = formatNumber(value, figures)
  return text
}
