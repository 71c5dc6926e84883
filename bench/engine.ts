import { execFileSync } from 'node:child_process'
import { median, range } from 'd3-array'
import { ns2Script } from '../src/export/ns2/script.ts'
import type { Scenario } from '../src/scenario/types.ts'
import { simulate } from './built.ts'
import { compareInTurn, wallSeconds } from './measure.ts'
import type { Figure } from './section.ts'
import { dataPackets, TCP_WORKLOAD, WORKLOADS } from './workloads.ts'

const ROUNDS = 9
/** About a second's worth, so that a brief change in the machine's speed does not decide a round. */
const RUNS_IN_A_ROUND = 24
/** With the widest window, ns-2's result changes with its addresses in memory, and now and then is halved. */
const GOODPUT_RUNS = 5
/** Beyond this the two would not be doing the same work. */
const MOST_DISAGREEMENT_PERCENT = 10

/** The number that the exported script prints. */
function askNs2(scenario: Scenario, question: 'goodput' | 'time'): number {
  try {
    const input = ns2Script(scenario, question).script
    return Number(execFileSync('ns', { input, encoding: 'utf8' }).trim().split(' ').at(-1))
  } catch (cause) {
    throw new Error('ns-2 did not run. On Debian, install it with: apt-get install ns2', { cause })
  }
}

export default function* engine(): Iterable<Figure> {
  for (const { name, scenario, timesNs2 } of [...WORKLOADS, TCP_WORKLOAD]) {
    const { summary } = simulate(scenario)
    const packets = dataPackets(summary)
    const {
      base: ours,
      other: theirs,
      ratio,
    } = compareInTurn(
      () => wallSeconds(() => range(RUNS_IN_A_ROUND).map(() => simulate(scenario))) / RUNS_IN_A_ROUND,
      () => askNs2(scenario, 'time'),
      ROUNDS,
    )
    const theirMbps = median(range(GOODPUT_RUNS), () => askNs2(scenario, 'goodput')) ?? NaN
    const disagreement = 100 * Math.abs(summary.flows[0].goodputMbps / theirMbps - 1)
    yield { name, value: packets, unit: 'packets', atMost: 65_000 }
    yield { name: '  goodput apart by', value: disagreement, unit: '%', atMost: MOST_DISAGREEMENT_PERCENT }
    yield { name: '  CMT Lab', value: packets / ours, unit: 'packets/s' }
    yield { name: '  ns-2', value: packets / theirs, unit: 'packets/s' }
    yield { name: '  ratio', value: ratio, unit: '×', atLeast: timesNs2 }
  }
}
