import type { Change, Value } from '../../../../experiments/knobs.ts'
import { updateFlow } from '../../../../scenario/edits/flows.ts'
import { parallelPaths } from '../../../../scenario/presets/parallel-paths.ts'
import type { Scenario } from '../../../../scenario/types.ts'
import type { Condition } from '../lesson.ts'

export const SCHEME = 'flows.main.scheme'

export const QUEUE = 'links.p1.queuePackets'
export const option = (name: string): string => `flows.main.options.${name}`

/** One attempt for each value. */
export const attempts = (path: string, ...values: Value[]): Change[] =>
  values.map((value) => ({ path, value }))

/** The packet with this progress along its link is drawn whole, with neither host's box over it. */
export const inTheClear = (along: string): Condition[] => [
  [along, '>', 0.1],
  [along, '<', 0.9],
]

export const withBuffer = (kib: number, scenario: Scenario): Scenario =>
  updateFlow(scenario, 'main', { receiveBufferBytes: kib * 1024 })

export const under = (scheme: string, scenario: Scenario): Scenario =>
  updateFlow(scenario, 'main', { scheme })

/** Khan 2017: unequal paths with a buffer that matters. */
export const tight = parallelPaths(
  [0.2, 1].map((bandwidthMbps) => ({ bandwidthMbps, delayMs: 45 })),
  { profile: 'ns-2' },
  { title: 'Unequal paths, and a buffer of 64 KiB', durationSeconds: 20 },
)
