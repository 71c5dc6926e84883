import { range } from 'd3-array'
import type { Estimate } from '../statistics.ts'
import { endsOf, scaled } from './estimates.ts'

/** Each verdict and what it means, in the order in which they are listed. */
export const VERDICTS = {
  reproduced:
    'Our whole interval lies within a quarter of the published figure, or the statement holds in every case.',
  'same direction':
    'Our figure clearly has the published sign and at least a tenth of its size, or the statement holds in more than half of the cases.',
  'depends on the reading': 'The paper can be read in several ways, and they lead to different verdicts.',
  'too close to call': 'Our interval takes in both the claim and its opposite.',
  'not reproduced': 'Our runs rule the claim out, as we read it.',
  'rests on a stand-in': 'The rival is known only second hand, so our figure says nothing of the original.',
  'cannot be tested': 'The paper’s model has no part that could decide it.',
}

export type Verdict = keyof typeof VERDICTS

/** Whether something holds; undefined if the interval allows either. */
export type Truth = boolean | undefined

export const TOLERANCE = 0.25
const LEAST_SHARE = 0.1

export function isAbove(estimate: Estimate, bound = 0): Truth {
  const [low, high] = endsOf(estimate)
  return low > bound ? true : high <= bound ? false : undefined
}

export function not(truth: Truth): Truth {
  return truth === undefined ? undefined : !truth
}

export function allOf(truths: Truth[]): Truth {
  return truths.includes(false) ? false : truths.includes(undefined) ? undefined : true
}

export function isWithin(estimate: Estimate, low: number, high: number): Truth {
  return allOf([not(isAbove(scaled(estimate, -1), -low)), not(isAbove(estimate, high))])
}

/** Within a quarter of a positive figure. */
export function isNear(estimate: Estimate, figure: number): Truth {
  return isWithin(estimate, figure * (1 - TOLERANCE), figure * (1 + TOLERANCE))
}

/** Of a gain or a loss. */
export function verdictOfEffect(published: number, measured: Estimate): Verdict {
  const share = scaled(measured, 1 / published)
  const near = isNear(share, 1)
  if (near) return 'reproduced'
  if (isAbove(share)) return share.mean >= LEAST_SHARE ? 'same direction' : 'not reproduced'
  return near === undefined ? 'too close to call' : 'not reproduced'
}

export function verdictOfCases(cases: Truth[]): Verdict {
  const held = cases.filter((truth) => truth === true).length
  const possible = cases.filter((truth) => truth !== false).length
  if (held === cases.length) return 'reproduced'
  if (held > cases.length / 2) return 'same direction'
  return possible > cases.length / 2 ? 'too close to call' : 'not reproduced'
}

/** The verdicts that a gain or loss could come to with endless seeds. */
export function allowedByEffect(published: number, measured: Estimate): Verdict[] {
  const share = scaled(measured, 1 / published)
  const [low, high] = endsOf(share)
  const near = isNear(share, 1)
  const allowed: Verdict[] = low < LEAST_SHARE ? ['not reproduced'] : []
  if (near !== true && high >= LEAST_SHARE) allowed.push('same direction')
  if (near !== false) allowed.push('reproduced')
  return allowed
}

/** The verdicts that a statement could come to, as more and more of its undecided cases hold. */
export function allowedByCases(cases: Truth[]): Verdict[] {
  const outcomes = range(cases.length + 1).map((count) => cases.map((truth, at) => truth ?? at < count))
  return [...new Set(outcomes.map(verdictOfCases))]
}

export interface Judged {
  verdict: Verdict
  /** The verdicts that its intervals leave open, if there may be others than its own. */
  allows?: Verdict[]
}

/** Whether two verdicts differ by more than chance could explain. */
export function areAtOdds(one: Judged, other: Judged): boolean {
  const [allowed, others] = [one, other].map(({ verdict, allows = [verdict] }) => allows)
  return !allowed.some((verdict) => others.includes(verdict))
}

/** The first reading decides, unless two are at odds or one leaves the claim open. */
export function verdictOfReadings(readings: Judged[]): Verdict {
  if (readings.some((one) => readings.some((other) => areAtOdds(one, other)))) return 'depends on the reading'
  return (readings.find(({ verdict }) => verdict === 'too close to call') ?? readings[0]).verdict
}
