import { type Measure, type Measured, measuresFor } from '../experiments/measures.ts'
import { isTransfer } from '../scenario/flow-kinds.ts'
import { pathNames } from '../scenario/names.ts'
import type { Scenario } from '../scenario/types.ts'
import { formatExactly } from '../text/numbers.ts'
import type { Rules } from './allowed.ts'

export const RELATIONS = ['>', '<', '='] as const
export type Relation = (typeof RELATIONS)[number]

/** A measure of the whole run, by its id. Its words are made from this, so they cannot differ from the check. */
export type Goal = [measure: string, relation: Relation, bound: number]

export interface Challenge extends Rules {
  text: string
  /** The id of the SCTP flow that is measured, if not the first. */
  flow?: string
  goals: Goal[]
  /** Further networks. The student's choices are made on each, and the goals must hold on all. */
  alsoOn?: Scenario[]
  hint: string
  /** An author's own, which a student can ask for. */
  solution?: Scenario
}

export const RELATION_WORDS = { '<': 'below ', '>': 'above ', '=': '' }

/** The index of the flow that a challenge measures, in its start or in an attempt; -1 if it is not there. */
export function measuredFlow(
  challenge: Pick<Challenge, 'scenario' | 'flow'>,
  within = challenge.scenario,
): number {
  const id = challenge.flow ?? challenge.scenario.flows.find(isTransfer)?.id
  return within.flows.findIndex((flow) => isTransfer(flow) && flow.id === id)
}

export function measuresOf(challenge: Pick<Challenge, 'scenario' | 'flow'>): Measure[] {
  const flow = challenge.scenario.flows[measuredFlow(challenge)]
  return measuresFor(isTransfer(flow) ? pathNames(challenge.scenario, flow) : [])
}

/** A measure without a value, such as the completion time of a transfer that does not finish, meets no goal. */
export function meets([id, relation, bound]: Goal, measured: Measured): boolean {
  const value = measured[id]
  if (typeof value !== 'number') return false
  return relation === '<' ? value < bound : relation === '>' ? value > bound : value === bound
}

/** "Goodput: above 8 Mbps". */
export function describeGoal([id, relation, bound]: Goal, measures: Measure[]): string {
  const { label = id, unit = '' } = measures.find((each) => each.id === id) ?? {}
  return `${label}: ${RELATION_WORDS[relation]}${formatExactly(bound)}${unit.startsWith('%') ? '' : ' '}${unit}`.trim()
}
