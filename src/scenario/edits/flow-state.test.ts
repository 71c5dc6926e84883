import { expect, test } from 'vitest'
import { SLOW_AND_FAST } from '../presets/index.ts'
import { activePathsAt, setPathActive } from './flow-state.ts'

const { scenario } = SLOW_AND_FAST
const [flow] = scenario.flows
const without = setPathActive(scenario, flow, 0, 10, false)

test('a path is out from that moment until it is put back', () => {
  const back = setPathActive(without, flow, 0, 20, true)
  expect([9, 10, 20].map((seconds) => activePathsAt(back, flow, seconds))).toEqual([[0, 1], [1], [0, 1]])
})

test('two changes at one moment are one event', () => {
  expect(setPathActive(without, flow, 0, 10, true).events).toEqual([
    { atSeconds: 10, flow: 'main', set: { activePaths: [0, 1] } },
  ])
})

test('the last path cannot be taken out', () => {
  expect(() => setPathActive(without, flow, 1, 15, false)).toThrow('keep one path')
})
