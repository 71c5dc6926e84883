export type Verdict = 'reproduced' | 'same direction' | 'not reproduced'

export interface Finding {
  statement: string
  published: string
  measured: string
  verdict: Verdict
  /** The likely cause of a difference; empty if the claim is reproduced. */
  reason: string
}

const TOLERANCE = 0.25

export const VERDICT_RULE =
  'A published figure is reproduced if ours is within a quarter of it, and goes in the same direction if ours has its sign and at least a tenth of its size. A statement is reproduced if it holds in every case that we run, and goes in the same direction if it holds in more than half.'

export function percent(value: number): string {
  return `${value > 0 ? '+' : value < 0 ? '−' : ''}${Number(Math.abs(value).toFixed(Math.abs(value) < 10 ? 2 : 1))}%`
}

export function verdictOfEffect(published: number, measured: number): Verdict {
  const ratio = measured / published
  return Math.abs(ratio - 1) <= TOLERANCE ? 'reproduced' : ratio >= 0.1 ? 'same direction' : 'not reproduced'
}

export function verdictOfCases(cases: boolean[]): Verdict {
  const held = cases.filter(Boolean).length
  return held === cases.length ? 'reproduced' : held > cases.length / 2 ? 'same direction' : 'not reproduced'
}

export function finding(
  statement: string,
  published: string,
  measured: string,
  verdict: Verdict,
  reason: string,
): Finding {
  return { statement, published, measured, verdict, reason: verdict === 'reproduced' ? '' : reason }
}

/** A gain or loss in percent. */
export function effect(
  statement: string,
  published: number,
  measured: number,
  reason: string,
  beside = '',
): Finding {
  const text = `${published > 0 ? '+' : '−'}${Math.abs(published)}%`
  return finding(statement, text, percent(measured) + beside, verdictOfEffect(published, measured), reason)
}

/** A statement that each case bears out or not. */
export function holds(
  statement: string,
  cases: boolean[],
  detail: string,
  reason: string,
  published = 'holds',
): Finding {
  const tally = cases.length > 1 ? `holds in ${cases.filter(Boolean).length} of ${cases.length} cases` : ''
  return finding(
    statement,
    published,
    [tally, detail].filter(Boolean).join('; '),
    verdictOfCases(cases),
    reason,
  )
}

export const gain = (value: number, over: number): number => 100 * (value / over - 1)

/** The thesis's percentages fit one another in this form, and not as ratios. */
export const symmetricGain = (value: number, over: number): number => (200 * (value - over)) / (value + over)
