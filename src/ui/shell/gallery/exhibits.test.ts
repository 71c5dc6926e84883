import { expect, test } from 'vitest'
import { updateFlow } from '../../../scenario/edits/flows.ts'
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

// presets.test.ts has the changes that the presets' notes propose too.
test.each([
  ['buffer-blocking', { receiveBufferBytes: 524_288 }],
  ['three-wireless-paths', { receiveBufferBytes: 262_144 }],
])('%s: the thing to try raises the goodput by half or more', (name, change) => {
  const { scenario } = PRESETS.find((preset) => preset.name === name)
  const [before, after] = [scenario, updateFlow(scenario, 'main', change)].map(
    (each) => simulate(each).summary.flows[0].goodputMbps,
  )
  expect(after / before).toBeGreaterThan(1.5)
})
