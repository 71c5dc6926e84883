import { expect, test } from 'vitest'
import { parallelPaths } from '../scenario/presets/parallel-paths.ts'
import { measure } from './measures.ts'
import { simulate } from './simulate.ts'

test('each measure of messages reads its own figure', () => {
  const { summary } = simulate(parallelPaths([{ bandwidthMbps: 1, delayMs: 10 }], {}, { durationSeconds: 1 }))
  summary.flows[0].messages = { meanDelayMs: 11, p95DelayMs: 22, undelivered: 3 }
  expect(measure(summary, 0)).toMatchObject({
    message_delay_ms: 11,
    message_p95_delay_ms: 22,
    undelivered_messages: 3,
  })
})
