import { parallelPaths } from '../../../scenario/presets/index.ts'

/**
 * A message is written each 10 ms and takes 20 ms to send, so the nth of 100 arrives after 30 + 10 n ms.
 * Their mean delay is 525 ms, and the 95th percentile 970 ms.
 */
export const BACKLOG = parallelPaths(
  [{ bandwidthMbps: 0.4, delayMs: 10 }],
  { messageBytes: 952, messageIntervalMs: 10, transferBytes: 95_200, sendBufferBytes: 4000 },
  { durationSeconds: 5 },
)
