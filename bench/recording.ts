import { PRESETS } from '../src/scenario/presets/index.ts'
import { recordRun } from './built.ts'
import { compareInTurn } from './measure.ts'
import { secondsPerPacket } from './packet-cost.ts'
import type { Figure } from './section.ts'
import { WORKLOADS } from './workloads.ts'

const ROUNDS = 80

export default function* recording(): Iterable<Figure> {
  for (const { name, scenario } of [{ name: 'slow-and-fast', scenario: PRESETS[0].scenario }, ...WORKLOADS]) {
    const { ratio } = compareInTurn(secondsPerPacket(scenario), secondsPerPacket(scenario, recordRun), ROUNDS)
    yield { name: `Cost of recording: ${name}`, value: ratio, unit: '×', atMost: 2 }
  }
}
