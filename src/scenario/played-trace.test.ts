import { expect, test } from 'vitest'
import { withRunMeans } from './played-trace.ts'
import { parallelPaths } from './presets/parallel-paths.ts'

const trace = { stepMs: 1000, mbps: [6, 0, 3] }

test.each([
  ['its start', 1.5, [], 4],
  ['a repeat and a part', 4, [], 15 / 4],
  ['what precedes a new bandwidth', 60, [{ atSeconds: 2, link: 'p1', set: { bandwidthMbps: 9 } }], 3],
])('the mean of a trace in a run is that of %s', (_, durationSeconds, events, mbps) => {
  const scenario = parallelPaths([{ bandwidthMbps: 1, delayMs: 10, trace }], {}, { durationSeconds, events })
  expect(withRunMeans(scenario).links[0].trace.mbps).toEqual([mbps])
})
