import { measure, type Measured } from '../experiments/measures.ts'
import { simulate } from '../experiments/simulate.ts'
import type { Scenario } from '../scenario/types.ts'

/** Runs each scenario in turn, and measures its flow of that id. It stands alone, as a worker calls it. */
export function measureRuns(scenarios: Scenario[], flowId: string): Measured[] {
  return scenarios.map((scenario) => {
    const flowIndex = scenario.flows.findIndex(({ id }) => id === flowId)
    return measure(simulate(scenario).summary, flowIndex)
  })
}
