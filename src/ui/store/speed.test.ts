import { expect, test } from 'vitest'
import { parallelPaths, PRESETS } from '../../scenario/presets/index.ts'
import { suitableSpeed } from './speed.ts'

test.each([
  // 45 ms and 12 ms of sending take 1.1 s at 0.05×.
  [1, 45, 0.05],
  [10, 600, 0.5],
  [1000, 2, 0.001],
  // With no delay, the 120 ms of sending are the crossing.
  [0.1, 0, 0.1],
  [0.1, 5000, 1],
])('%d Mbps and %d ms play at %d×', (bandwidthMbps, delayMs, speed) => {
  expect(suitableSpeed(parallelPaths([{ bandwidthMbps, delayMs }]))).toBe(speed)
})

test('a network without a flow has the usual speed', () => {
  expect(suitableSpeed({ ...PRESETS[0].scenario, flows: [] })).toBe(0.05)
})
