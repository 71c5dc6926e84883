import type { Challenge, Goal } from '../../../lessons/challenge.ts'
import { formatNumber, MOST_FIGURES } from '../../../text/numbers.ts'
import { formatFact } from './facts.ts'

/** The link whose settings may change. Some of them are only in its inspector. */
export function linkToChange({ scenario, mayChange }: Challenge): string | undefined {
  return scenario.links.find(({ id }) => mayChange.some((path) => path.startsWith(`links.${id}.`)))?.id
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
