import { STARTING_POINTS } from '../src/experiments/sandbox/starting-points.ts'
import { updateOptions } from '../src/scenario/edits/flows.ts'
import { PRESETS } from '../src/scenario/presets/index.ts'
import { prepareSchedulers, simulate } from './built.ts'
import { compareInTurn, cpuSeconds } from './measure.ts'
import type { Figure } from './section.ts'
import { WORKLOADS } from './workloads.ts'

const ROUNDS = 15
/** Each script gives the packets of its built-in twin, so the two do the same work. */
const TWINS = { 'round-robin': STARTING_POINTS.roundRobin, 'min-rtt': STARTING_POINTS.minRtt }

export default async function* scripts(): AsyncIterable<Figure> {
  for (const { name, scenario } of [...WORKLOADS, { name: 'slow-and-fast', scenario: PRESETS[0].scenario }]) {
    for (const [scheduler, { code }] of Object.entries(TWINS)) {
      const { id } = scenario.flows[0]
      const builtIn = updateOptions(scenario, id, { scheduler })
      const scripted = updateOptions(scenario, id, { scheduler: 'custom', schedulerCode: code })
      await prepareSchedulers(scripted)
      const { ratio } = compareInTurn(
        () => cpuSeconds(() => simulate(builtIn)),
        () => cpuSeconds(() => simulate(scripted)),
        ROUNDS,
      )
      yield { name: `Cost of ${scheduler} as code: ${name}`, value: ratio, unit: '×', atMost: 10 }
    }
  }
}
