import { expect, test } from 'vitest'
import { over } from '../../engine/testing/runs.ts'
import { sweepColumns } from './table.ts'

test.each([
  [false, {}, 'links.p1.delayMs'],
  [true, { messageIntervalMs: 20 }, 'links.p1.delayMs'],
  [true, {}, 'flows.main.messageIntervalMs'],
])('a sweep has a column for message delay: %s for %j, varying %s', (hasColumn, flow, path) => {
  const plan = { scenario: over([[1, 10]], flow), flowIndex: 0, seeds: 1, axes: [{ path, values: [10] }] }
  expect(sweepColumns(plan).includes('message_delay_ms')).toBe(hasColumn)
})
