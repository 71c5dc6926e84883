import { SCHEDULERS } from '../../engine/schemes/scheduler/table.ts'
import { SCHEMES } from '../../engine/schemes/table.ts'
import { packetsCsv } from '../../export/packets-csv.ts'
import { parallelPaths, PRESETS } from '../../scenario/presets/index.ts'
import { simulate, streamDetail } from '../simulate.ts'

const rough = (flow) =>
  parallelPaths(
    [
      { bandwidthMbps: 0.7, delayMs: 60, jitterMs: 5, loss: { model: 'uniform', rate: 0.01 } },
      { bandwidthMbps: 3, delayMs: 15, queuePackets: 10, reverseLoss: { model: 'uniform', rate: 0.02 } },
    ],
    flow,
    { durationSeconds: 20 },
  )

const SCENARIOS = [
  ...PRESETS.map(({ name, scenario }) => [name, scenario]),
  ...Object.keys(SCHEMES).map((scheme) => [`scheme ${scheme}`, rough({ scheme })]),
  ...Object.keys(SCHEDULERS).map((scheduler) => [
    `scheduler ${scheduler}`,
    rough({ options: { scheduler } }),
  ]),
  ...[{ coupling: 'lia' }, { windowManagement: 'static' }, { windowManagement: 'dynamic' }].map((options) => [
    Object.entries(options)[0].join(' '),
    rough({ options }),
  ]),
]

/** A hash of every packet and result, for each preset, scheme and scheduler. It runs in Node and in browsers. */
export async function fingerprints() {
  const byName = {}
  for (const [name, scenario] of SCENARIOS) {
    const run = new Blob([
      ...packetsCsv(scenario, streamDetail(scenario)),
      JSON.stringify(simulate(scenario)),
    ])
    const hash = await crypto.subtle.digest('SHA-256', await run.arrayBuffer())
    byName[name] = new DataView(hash).getBigUint64(0).toString(16).padStart(16, '0')
  }
  return byName
}
