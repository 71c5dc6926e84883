import { expect, test } from 'vitest'
import { over } from './engine/testing/runs.ts'
import { scripted, withLine } from './experiments/sandbox/testing/scripts.ts'
import {
  advise,
  encodeLink,
  formatScenario,
  parseLink,
  parseScenario,
  prepareSchedulers,
  PRESETS,
  rank,
  SchedulerFault,
  SCHEDULERS,
  SCHEMES,
  simulate,
  sweep,
} from './index.ts'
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

test('code runs after one awaited call, which an error asks for', async () => {
  const scenario = scripted(withLine('plot("one", 1)'))
  expect(() => simulate(scenario)).toThrow('Await prepareSchedulers(scenario)')
  await prepareSchedulers(scenario)
  expect(simulate(scenario, { series: true }).schedulerOutput[0].plots[0].name).toBe('one')
  expect(() => simulate(scripted(withLine('nope()')))).toThrow(SchedulerFault)
})

test('the series add up to the summary, which they leave as it is', () => {
  const scenario = over(
    [
      [1, 10],
      [2, 10],
    ],
    { id: '=flow' },
    { durationSeconds: 2 },
  )
  const { summary, series } = simulate(scenario, { series: true, intervalSeconds: 0.5 })
  expect(summary).toEqual(simulate(scenario).summary)
  expect(series.map(({ time_s, path }) => `${time_s} ${path}`).join()).toBe(
    '0.5 0,0.5 1,1 0,1 1,1.5 0,1.5 1,2 0,2 1',
  )
  expect(series.at(-1)).toMatchObject({
    flow: '=flow',
    delivered_bytes: summary.flows[0].deliveredBytes,
    message_delay_ms: null,
  })
  expect(() => simulate(scenario, { series: true, intervalSeconds: 0 })).toThrow('intervalSeconds: found 0')
})

test('a sweep can vary the code, and a run that fails does so alone', async () => {
  const path = 'flows.main.options.schedulerCode'
  const vary = { [path]: [withLine('nope()'), withLine('')], 'links.p1.bandwidthMbps': [-1, 2] }
  const runs = await sweep(scripted('', {}, {}, [[1, 10]]), { vary })
  expect(runs.map(({ error }) => error?.slice(0, 23))).toEqual([
    'links.p1.bandwidthMbps:',
    'Line 4 of the scheduler',
    'links.p1.bandwidthMbps:',
    undefined,
  ])
  expect(runs[3]).toMatchObject({ seed: 1, settings: { 'links.p1.bandwidthMbps': 2 } })
  expect(runs[3].measures.goodput_mbps).toBeCloseTo(1.9, 0.5)
})

test('the ranking and the advice try runs of a scenario with code', async () => {
  const scenario = scripted(withLine(''), {}, { durationSeconds: 8 }, [
    [0.2, 45],
    [1, 45],
  ])
  const own = simulate(scenario).summary.flows[0].goodputMbps
  const rows = await rank(scenario, { seeds: 1 })
  expect(rows.find(({ id }) => id === 'own').goodputMbps).toBe(own)
  expect(rows[0].goodputMbps).toBeGreaterThan(1.5 * own)
  expect((await advise(scenario))[0].goodputMbps).toBeGreaterThan(1.5 * own)
})

test.each([
  [() => sweep(sample(), { vary: { 'links.p1.delay': [1] } }), 'no parameter "links.p1.delay"'],
  [() => sweep(sample(), { vary: { seed: 3 } }), 'seed: found 3; expected a list'],
  [() => rank(sample(), { seeds: 0.5 }), 'seeds: found 0.5'],
  [() => rank(sample(), { by: 'speed' }), 'allowed: goodput, delay'],
  [() => advise(sample(), { flow: 'nope' }), 'no SCTP flow "nope"'],
])('a bad option is refused by name (%#)', async (call, message) => {
  await expect(call()).rejects.toThrow(message)
})

test('every listed scheme and scheduler can be named in a scenario', () => {
  expect(SCHEDULERS).toContainEqual(expect.objectContaining({ name: 'blest', label: 'BLEST' }))
  for (const { name } of SCHEMES)
    expect(parseScenario(over([[1, 1]], { scheme: name })).flows[0].scheme).toBe(name)
  for (const { name } of SCHEDULERS)
    expect(parseScenario(over([[1, 1]], { options: { scheduler: name } })).flows[0].options.scheduler).toBe(
      name,
    )
})
