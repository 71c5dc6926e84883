import { expect, test } from 'vitest'
import { measuresFor } from '../../../experiments/measures.ts'
import { formatAgainst, withinBounds } from './challenge.ts'
import { PARAMETERS } from '../../../scenario/parameters.ts'
import { describeGoal } from '../../../lessons/challenge.ts'

test.each([
  [['goodput_mbps', '>', 0.8], 'Goodput: above 0.8 Mbps'],
  [['timeouts', '=', 0], 'Timeouts: 0'],
  [['idle_cwnd_percent', '<', 1], 'Idle, held by cwnd: below 1% of capacity'],
])('the goal %j reads "%s"', (goal, words) => {
  expect(describeGoal(goal, measuresFor([]))).toBe(words)
})

test.each([
  [['goodput_mbps', '>', 1], 0.507, '0.51'],
  [['goodput_mbps', '>', 1], 1.003, '1.003'],
  [['goodput_mbps', '>', 1], 0.9996, '0.9996'],
  [['wasted_percent', '<', 5], 4.7, '4.7'],
  [['timeouts', '=', 0], 0, '0'],
])('against %j, %d reads %s', (goal, value, text) => {
  expect(formatAgainst(goal, value)).toBe(text)
})

test('a control takes a challenge’s bounds, and keeps its own where there is none', () => {
  const { delayMs, queuePackets } = PARAMETERS.link
  expect(withinBounds(delayMs, { min: 10, max: 20 })).toMatchObject({
    ...{ min: 10, max: 20 },
    slider: { min: 10, max: 20, scale: 'linear', step: 0.1 },
  })
  expect(withinBounds(queuePackets, { max: 30 })).toMatchObject({
    min: 0,
    slider: { min: 1, max: 30, scale: 'log' },
  })
  expect(withinBounds(delayMs, { min: 500 })).toMatchObject({ min: 500, max: 60_000, slider: undefined })
})
