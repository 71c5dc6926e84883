import { expect, test } from 'vitest'
import { encodeLink, formatScenario, parseLink, parseScenario, PRESETS, simulate } from './index.ts'
import { refusal, SAMPLE_TEXT } from './scenario/testing/samples.ts'

const sample = () => ({ ...parseScenario(SAMPLE_TEXT), durationSeconds: 11 })

test.each([
  ['simulate', simulate],
  ['formatScenario', formatScenario],
  ['encodeLink', (scenario) => encodeLink({ scenario })],
])('%s refuses an invalid scenario as the reader does', (_, use) => {
  const scenario = sample()
  scenario.links[0].bandwidthMbps = -1
  expect(refusal(scenario, use)).toBe('links.p1.bandwidthMbps: found -1; allowed: 0.001 Mbps to 10000 Mbps')
  expect(refusal(undefined, use)).toContain('a scenario is an object')
})

test('a half-drawn network can be written and shared, but not run', () => {
  const scenario = sample()
  Object.assign(scenario.flows[0], { paths: [] })
  expect(parseLink(encodeLink({ scenario })).scenario).toEqual(JSON.parse(formatScenario(scenario)))
  expect(refusal(scenario, simulate)).toContain('has no path yet')
})

test('a key that a script has set to undefined counts as left out', () => {
  const [plain, edited] = [sample(), sample()]
  Object.assign(edited, { notes: undefined })
  Object.assign(edited.links[1], { loss: undefined, trace: undefined, queue: undefined })
  Object.assign(edited.flows[0], {
    transferBytes: undefined,
    options: { delayedAcks: true, scheduler: undefined },
  })
  expect(simulate(edited)).toEqual(simulate(plain))
})

test('checking changes no preset', () => {
  for (const { scenario } of PRESETS) expect(parseScenario(scenario)).toEqual(scenario)
})
