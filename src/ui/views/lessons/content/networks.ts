import { updateFlow } from '../../../../scenario/edits/flows.ts'
import { parallelPaths } from '../../../../scenario/presets/parallel-paths.ts'
import type { Scenario } from '../../../../scenario/types.ts'

export const SCHEME = 'flows.main.scheme'

export const under = (scheme: string, scenario: Scenario): Scenario =>
  updateFlow(scenario, 'main', { scheme })

/** Iyengar et al. 2004: buffer and queues too large to matter. */
export const roomy = parallelPaths(
  [0.2, 1].map((bandwidthMbps) => ({ bandwidthMbps, delayMs: 35, queuePackets: 1000 })),
  { profile: 'ns-2', receiveBufferBytes: 2 ** 20, options: { initialSsthreshBytes: 2 ** 20 } },
  { title: 'Unequal paths, and room for everything', durationSeconds: 5 },
)

/** Khan 2017: the same paths with a buffer that matters. */
export const tight = parallelPaths(
  [0.2, 1].map((bandwidthMbps) => ({ bandwidthMbps, delayMs: 45 })),
  { profile: 'ns-2' },
  { title: 'Unequal paths, and a buffer of 64 KiB', durationSeconds: 20 },
)
