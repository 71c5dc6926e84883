import { expect, test } from 'vitest'
import { SLOW_AND_FAST } from '../../../scenario/presets/index.ts'
import { describeGoal, forbiddenChanges, formatAgainst } from './challenge.ts'

const { scenario } = SLOW_AND_FAST
const { links, flows } = scenario

test.each([
  ['an added event', { events: [{ atSeconds: 1, link: links[0].id, set: { up: false } }] }],
  ['an added link', { links: [...links, { ...links[0], id: 'spare' }] }],
  ['a removed path', { flows: [{ ...flows[0], paths: flows[0].paths.slice(1) }] }],
])('%s breaks the rules of a challenge', (_, changes) => {
  expect(forbiddenChanges({ scenario, mayChange: [] }, { ...scenario, ...changes })).toEqual([
    'the network, its flows or its events',
  ])
})

test('taking away a listed loss breaks the rules', () => {
  const lossy = { ...scenario, links: links.with(0, { ...links[0], loss: { model: 'list', packets: [5] } }) }
  expect(forbiddenChanges({ scenario: lossy, mayChange: [] }, scenario)).toHaveLength(1)
})

test.each([
  [['goodput_mbps', '>', 0.8], 'Goodput: above 0.8 Mbps'],
  [['timeouts', '=', 0], 'Timeouts: 0'],
  [['idle_cwnd_percent', '<', 1], 'Idle, held by cwnd: below 1% of capacity'],
])('the goal %j reads "%s"', (goal, words) => {
  expect(describeGoal(goal, [])).toBe(words)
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
