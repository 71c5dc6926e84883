import { measure, type Measured } from '../experiments/measures.ts'
import { prepareSchedulers, simulate } from '../experiments/simulate.ts'
import { isSchedulerFault } from '../run/scheduler-fault.ts'
import type { Scenario } from '../scenario/types.ts'

/** Runs each scenario in turn, and measures its flow of that id. It stands alone, as a worker calls it. */
export async function measureRuns(scenarios: Scenario[], flowId: string): Promise<Measured[]> {
  for (const scenario of scenarios) await prepareSchedulers(scenario)
  return scenarios.map((scenario) => {
    const flowIndex = scenario.flows.findIndex(({ id }) => id === flowId)
    try {
      return measure(simulate(scenario).summary, flowIndex)
    } catch (error) {
      if (isSchedulerFault(error) && scenario.title)
        error.message = `On “${scenario.title}”: ${error.message}`
      throw error
    }
  })
}
