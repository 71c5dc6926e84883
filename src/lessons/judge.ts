// The one verdict on an attempt, for the student's card and the lecturer's marks alike.
import { mean } from 'd3-array'
import { parseScenario } from '../engine/read-scenario.ts'
import type { Measured } from '../experiments/measures.ts'
import type { Scenario } from '../scenario/types.ts'
import { chosenValues, withChoices } from './allowed.ts'
import { type Challenge, type Goal, meets } from './challenge.ts'
import { forbiddenChanges } from './forbidden.ts'

export interface Verdict {
  forbidden: string[]
  /** Each goal that is not met, with the index of the network on which it is not. */
  missed: { goal: Goal; network: number }[]
  isSolved: boolean
  /** The mean of the first goal's measure over all networks. Null if one of them has no value for it. */
  score: number | null
}

/**
 * What must be run to judge an attempt: the attempt itself, and then each further network with the student's
 * choices. Throws `ScenarioError` if those do not fit one of them.
 */
export function networksOf(challenge: Challenge, attempt: Scenario): Scenario[] {
  const choices = chosenValues(challenge, attempt)
  return [attempt, ...(challenge.alsoOn ?? []).map((other) => parseScenario(withChoices(other, choices)))]
}

/** The title of a network of `networksOf`, or else its number. */
export function networkName({ scenario, alsoOn = [] }: Challenge, network: number): string {
  const titles = [scenario, ...alsoOn].map(({ title }) => title)
  const title = titles[network]
  return title && titles.indexOf(title) === titles.lastIndexOf(title) ? title : `Network ${network + 1}`
}

export function scoreOf(
  { goals }: Pick<Challenge, 'goals'>,
  measured: (Measured | undefined)[],
): number | null {
  const values = measured.map((each) => each?.[goals[0]?.[0]])
  return values.every((value) => typeof value === 'number') ? (mean(values) ?? null) : null
}

/** For sorting, with the best score first: the highest if the first goal is a floor, and the lowest if a ceiling. */
export function compareScores(
  { goals }: Pick<Challenge, 'goals'>,
  a: number | null,
  b: number | null,
): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null)
  const [, relation, bound] = goals[0]
  return relation === '>' ? b - a : relation === '<' ? a - b : Math.abs(a - bound) - Math.abs(b - bound)
}

/** `measured` has the runs of `networksOf`, in order. A network whose run is not there meets no goal. */
export function judge(challenge: Challenge, attempt: Scenario, measured: (Measured | undefined)[]): Verdict {
  const all = [challenge.scenario, ...(challenge.alsoOn ?? [])].map((_, network) => measured[network])
  const forbidden = forbiddenChanges(challenge, attempt)
  const missed = all.flatMap((run, network) =>
    challenge.goals.filter((goal) => !run || !meets(goal, run)).map((goal) => ({ goal, network })),
  )
  return {
    forbidden,
    missed,
    isSolved: forbidden.length + missed.length === 0,
    score: scoreOf(challenge, all),
  }
}
