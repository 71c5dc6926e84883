import { expect, test } from 'vitest'
import { simulate } from '../../../experiments/simulate.ts'
import { PRESETS } from '../../../scenario/presets/index.ts'
import { GALLERY } from './exhibits.ts'

const exhibits = GALLERY.flatMap((group) => group.exhibits)

test('every preset hangs in the gallery once, with a name and a line of its own, and opens within its run', () => {
  expect(exhibits.map(({ preset }) => preset.name).sort()).toEqual(PRESETS.map(({ name }) => name).sort())
  for (const key of ['name', 'shows'])
    expect(new Set(exhibits.map((each) => each[key])).size).toBe(PRESETS.length)
  for (const { preset, pointSeconds } of exhibits)
    expect(pointSeconds).toBeLessThan(0.6 * preset.scenario.durationSeconds)
})

const MEASURES = {
  goodput: ({ flows }) => flows[0].goodputMbps,
  fairness: ({ fairnessIndex }) => fairnessIndex,
  delay: ({ flows }) => flows[0].messages.meanDelayMs,
}
const EFFECTS = {
  'buffer-blocking': 'goodput rises',
  'wifi-and-4g': 'goodput rises',
  'path-failure': 'goodput rises',
  'three-wireless-paths': 'goodput rises',
  'video-call': 'delay falls',
  'shared-bottleneck': 'fairness rises',
  'tcp-rival': 'fairness rises',
}

test.each(
  exhibits.map((exhibit) => [exhibit.preset.name, EFFECTS[exhibit.preset.name] ?? 'goodput falls', exhibit]),
)('%s: with the thing to try, %s', (_, effect, { preset: { scenario }, toTry }) => {
  const [measure, direction] = effect.split(' ')
  const [before, after] = [scenario, toTry.change(scenario)].map((each) =>
    MEASURES[measure](simulate(each).summary),
  )
  expect(direction === 'rises' ? after / before : before / after).toBeGreaterThan(1.04)
})
