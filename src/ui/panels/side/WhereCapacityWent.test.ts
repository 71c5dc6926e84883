import { expect, test } from 'vitest'
import { over, resultOf } from '../../../engine/testing/runs.ts'
import { describePace } from './WhereCapacityWent.tsx'

function paceOver(bandwidthMbps, flow) {
  const scenario = over([[bandwidthMbps, 10]], flow, { durationSeconds: 2 })
  return describePace(scenario.flows[0], resultOf(scenario))
}

test('a flow that the application limits is told from one that falls behind, and from a bulk transfer', () => {
  const call = { messageBytes: 1000, messageIntervalMs: 20 }
  expect(paceOver(2, call)).toBe('The application writes only 0.4 Mbps, and it gets through.')
  // 1000 of each 1048 bytes are data.
  expect(paceOver(0.2, call)).toMatch(/^The application writes 0.4 Mbps, but .* at most 0.191 Mbps\.$/)
  expect(paceOver(2, { ...call, readRateMbps: 0.2 })).toMatch(/, and by the end \d+ messages had not/)
  expect(paceOver(2, {})).toBeNull()
})

test('a backup that stands by carries nothing, and a backlog is named although it has drained by the end', () => {
  const flow = { messageBytes: 5000, messageIntervalMs: 100, backupPaths: [1], stopSeconds: 2 }
  const scenario = over(
    [
      [0.2, 45],
      [1, 45],
    ],
    flow,
    { durationSeconds: 6 },
  )
  const result = resultOf(scenario)
  expect(result.messages.undelivered).toBe(0)
  // Four fragments add 192 bytes of headers.
  expect(describePace(scenario.flows[0], result)).toBe(
    'The application writes 0.4 Mbps, but its working paths carry at most 0.193 Mbps.',
  )
})
