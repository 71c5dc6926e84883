import { updateFlow } from '../../scenario/edits/flows.ts'
import { FIRST_VISIT } from '../../scenario/presets/index.ts'
import type { Scenario } from '../../scenario/types.ts'

/** The opening scenario without and with its cure, each with a moment that shows what the welcome says of it. */
export const STATES = {
  ill: { scheme: 'cmt', seconds: FIRST_VISIT.playheadSeconds },
  cured: { scheme: 'smt-amfr', seconds: 11.476 },
}
export type State = keyof typeof STATES

export function inState(scenario: Scenario, state: State): Scenario {
  return updateFlow(scenario, scenario.flows[0].id, { scheme: STATES[state].scheme })
}
