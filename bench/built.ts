// The engine as it ships, since tsx's own output and source maps would weigh on the collector.
import type * as SimulationModule from '../src/engine/simulation/simulation.ts'
import type * as SimulateModule from '../src/experiments/simulate.ts'

const built = <Module>(path: string): Promise<Module> =>
  import(new URL(`../dist/lib/${path}`, import.meta.url).href)

export const { prepareSchedulers, recordRun, SERVICES, simulate } =
  await built<typeof SimulateModule>('experiments/simulate.js')
export const { Simulation } = await built<typeof SimulationModule>('engine/simulation/simulation.js')
