import { SCHEDULERS } from '../../engine/schemes/scheduler/table.ts'
import { SCHEMES } from '../../engine/schemes/table.ts'
import { packetsCsv } from '../../export/packets-csv.ts'
import { parallelPaths, PRESETS } from '../../scenario/presets/index.ts'
import { STARTING_POINTS } from '../sandbox/starting-points.ts'
import { RUNAWAYS, withLine } from '../sandbox/testing/scripts.ts'
import { prepareSchedulers, simulate, streamDetail } from '../simulate.ts'

const rough = (flow) =>
  parallelPaths(
    [
      { bandwidthMbps: 0.7, delayMs: 60, jitterMs: 5, loss: { model: 'uniform', rate: 0.01 } },
      { bandwidthMbps: 3, delayMs: 15, queuePackets: 10, reverseLoss: { model: 'uniform', rate: 0.02 } },
    ],
    flow,
    { durationSeconds: 20 },
  )

const withCode = (schedulerCode) => rough({ options: { scheduler: 'custom', schedulerCode } })

/** Its choice hangs on the last bits of functions that the browsers themselves round differently. */
const INEXACT = withLine(`const x = Math.random() * flow.nowMs
  const bits = new Uint8Array(Float64Array.of(Math.exp(Math.sin(x)) + Math.log(x) + x ** 1.7).buffer)
  return paths.findLast((path) => path.hasRoom && bits[0] % 2) ?? open`)

/** Each ends at a moment, or with a figure, that its budget decides. */
const OVER_BUDGET = [
  ...RUNAWAYS.map(([name, line]) => [name, line]),
  ['steps that add up', 'for (let turn = 0; turn < 20_000; turn++);'],
  ['memory that adds up', 'kept.push(new Array(5000).fill(0))'],
  ['the deepest call', 'let depth = 0; const go = () => go(depth++); try { go() } catch { throw depth }'],
]

const SCENARIOS = [
  ['code with remedies', withCode(STARTING_POINTS.minRtt.code)],
  ['code with inexact functions', withCode(INEXACT)],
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

/** A hash of every packet and result, for each preset, scheme and scheduler, and the verdicts on runaway code. It runs in Node and in browsers. */
export async function fingerprints() {
  const byName = {}
  for (const [name, scenario] of SCENARIOS) {
    await prepareSchedulers(scenario)
    const run = new Blob([
      ...packetsCsv(scenario, streamDetail(scenario)),
      JSON.stringify(simulate(scenario)),
    ])
    const hash = await crypto.subtle.digest('SHA-256', await run.arrayBuffer())
    byName[name] = new DataView(hash).getBigUint64(0).toString(16).padStart(16, '0')
  }
  for (const [name, line] of OVER_BUDGET) {
    try {
      simulate(withCode(withLine(line)))
    } catch (error) {
      byName[`verdict on ${name}`] = error.message.split('. ')[0]
    }
  }
  return byName
}
