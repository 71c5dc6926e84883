import fc from 'fast-check'
import { parallelPaths } from '../../scenario/presets/parallel-paths.ts'
import { SCHEDULERS } from '../schemes/scheduler/table.ts'
import { SCHEMES } from '../schemes/table.ts'

const path = fc.record({
  bandwidthMbps: fc.constantFrom(0.2, 0.5, 1, 2, 5),
  delayMs: fc.constantFrom(2, 5, 20, 45, 100),
  queuePackets: fc.constantFrom(10, 50, 200),
})

/** Every scheme with every scheduler that it takes. */
export const PAIRINGS = Object.entries(SCHEMES).flatMap(([scheme, { multipath, allowsScheduler }]) =>
  (multipath && allowsScheduler ? Object.keys(SCHEDULERS) : [undefined]).map((scheduler) => ({
    scheme,
    scheduler,
  })),
)

/** Two to four direct paths that lose packets only to a full queue, equal in half of the draws, and a buffer. */
export const losslessNetwork = fc
  .record({
    paths: fc
      .constantFrom(2, 2, 3, 4)
      .chain((count) => fc.array(path, { minLength: count, maxLength: count })),
    areEqual: fc.boolean(),
    profile: fc.constantFrom('rfc9260', 'rfc9260', 'ns-2'),
    receiveBufferBytes: fc.constantFrom(16, 32, 64, 256, 1024, 4096).map((kib) => 1024 * kib),
  })
  .map(({ paths, ...rest }) => ({ ...rest, paths: rest.areEqual ? paths.map(() => paths[0]) : paths }))

/** An endless transfer, for long enough that the windows fill the buffer and the queues. */
export function transferOver({ paths, profile, receiveBufferBytes }, { scheme, scheduler, ...flow }) {
  const options = scheduler ? { scheduler } : {}
  return parallelPaths(
    paths,
    { scheme, profile, receiveBufferBytes, options, ...flow },
    { durationSeconds: 30 },
  )
}
