import { PRESETS } from '../src/scenario/presets/index.ts'
import { recordRun } from './built.ts'
import { ratio, secondsPerPacket } from './packet-cost.ts'
import type { Figure } from './section.ts'
import { WORKLOADS } from './workloads.ts'

export default function* recording(): Iterable<Figure> {
  for (const { name, scenario } of [
    { name: 'the opening preset', scenario: PRESETS[0].scenario },
    ...WORKLOADS,
  ]) {
    yield ratio(
      `Cost of recording: ${name}`,
      2,
      secondsPerPacket(scenario),
      secondsPerPacket(scenario, recordRun),
    )
  }
}
