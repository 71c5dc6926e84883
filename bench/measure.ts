import { median } from 'd3-array'

export function wallSeconds(work: () => unknown): number {
  const startMs = performance.now()
  work()
  return (performance.now() - startMs) / 1000
}

/** The first rounds, in which the compiler warms up, are left out. */
const WARM_UP_ROUNDS = 2

export function medianOf(measure: () => number, rounds = 7): number {
  return median(Array.from({ length: WARM_UP_ROUNDS + rounds }, measure).slice(WARM_UP_ROUNDS)) ?? NaN
}

/** Two measurements take turns and each round gives a ratio, so that a busy moment of the machine strikes both alike. */
export function compareInTurn(
  base: () => number,
  other: () => number,
  rounds: number,
): Record<'base' | 'other' | 'ratio', number> {
  const results = Array.from({ length: WARM_UP_ROUNDS + rounds }, () => [base(), other()]).slice(
    WARM_UP_ROUNDS,
  )
  const middle = (pick: (round: number[]) => number): number => median(results, pick) ?? NaN
  return { base: middle(([a]) => a), other: middle(([, b]) => b), ratio: middle(([a, b]) => b / a) }
}
