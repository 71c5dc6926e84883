// Apart from the other presets, which the page's first load does without.
import type { Scenario } from '../types.ts'
import { parallelPaths } from './parallel-paths.ts'

export function bufferBlocking(): Scenario {
  return parallelPaths(
    [
      { bandwidthMbps: 0.2, delayMs: 45 },
      { bandwidthMbps: 1, delayMs: 45 },
    ],
    { scheme: 'cmt', profile: 'ns-2' },
    {
      title: 'A slow path stalls a fast one',
      notes:
        'Chunks on the fast path overtake those that queue on the slow one. Together they take up the whole receive window, so the fast path stands idle, and plain CMT delivers less than that path would alone. Switch to SMT-AMFR, which sends late chunks again on whichever path is quicker.\n\nFrom Khan 2017, tables 4.1 and 4.2: 0.2 and 1 Mbps, 45 ms, 64 KiB. Not in its text, and chosen here: 20 s; queues of 50 packets.',
      durationSeconds: 20,
    },
  )
}

/** Where a first visit opens: past the slow start, with the fast path already stalled. */
export const FIRST_VISIT = { scenario: bufferBlocking(), playheadSeconds: 8 }
