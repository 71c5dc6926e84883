import { expect, test } from 'vitest'
import { over, resultOf } from '../../../engine/testing/runs.ts'
import { describePace } from './pace.ts'

function paceOver(bandwidthMbps, flow) {
  const scenario = over([[bandwidthMbps, 10]], flow, { durationSeconds: 2 })
  return describePace(scenario.flows[0], resultOf(scenario))
}

test('a flow that the application limits is told from one that falls behind, and from a bulk transfer', () => {
  const call = { messageBytes: 1000, messageIntervalMs: 20 }
  expect(paceOver(2, call)).toBe('The application writes only 0.4 Mbps, and the paths keep up.')
  expect(paceOver(0.2, call)).toMatch(/^The application writes 0.4 Mbps, and by the end 5\d messages had not/)
  expect(paceOver(2, {})).toBeNull()
})
