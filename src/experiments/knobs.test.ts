import { expect, test } from 'vitest'
import { parseScenario } from '../engine/read-scenario.ts'
import { PRESETS, SLOW_AND_FAST } from '../scenario/presets/index.ts'
import { formatValue, parseValues } from './knob-values.ts'
import { applyChanges, findKnob, knobsOf } from './knobs.ts'

const { scenario } = SLOW_AND_FAST
const valuesOf = (path, text) => parseValues(text, findKnob(scenario, path).parameter)

test('a dotted path changes that value and no other', () => {
  const changed = applyChanges(scenario, [
    { path: 'links.p2.delayMs', value: 7 },
    { path: 'links.p2.loss.rate', value: 0.1 },
    { path: 'flows.main.options.nrSack', value: true },
    { path: 'seed', value: 9 },
  ])
  expect(changed).toEqual({
    ...scenario,
    seed: 9,
    links: [scenario.links[0], { ...scenario.links[1], delayMs: 7, loss: { model: 'uniform', rate: 0.1 } }],
    flows: [{ ...scenario.flows[0], options: { ...scenario.flows[0].options, nrSack: true } }],
  })
})

test.each(PRESETS)('every knob of $name takes its own value back', ({ scenario }) => {
  for (const { path, value, turn } of knobsOf(scenario).filter(({ value }) => value !== undefined))
    expect(findKnob(parseScenario(turn(scenario, value)), path).value, path).toEqual(value)
})

test('a misspelt path gets the likely one', () => {
  expect(() => findKnob(scenario, 'links.p1.delay_ms')).toThrow('Did you mean links.p1.delayMs?')
})

test.each([
  ['links.p1.bandwidthMbps', '0.1:0.5:0.1', [0.1, 0.2, 0.3, 0.4, 0.5]],
  ['links.p1.bandwidthMbps', '200 kbit/s, 1, 1', [0.2, 1]],
  ['links.p1.bandwidthMbps', '0,2; 0,4', [0.2, 0.4]],
  ['links.p1.loss.rate', '0, 1%', [0, 0.01]],
  ['flows.main.receiveBufferBytes', '32K:96K:32K', [32768, 65536, 98304]],
  ['flows.main.scheme', 'CMT, smt-mfr', ['cmt', 'smt-mfr']],
  ['flows.main.options.nrSack', 'on,false', [true, false]],
  [
    'flows.main.options.zoneThresholds',
    '3/4/5, 3/6/9',
    [
      [3, 4, 5],
      [3, 6, 9],
    ],
  ],
])('%s reads %s', (path, text, values) => {
  expect(valuesOf(path, text)).toEqual(values)
})

test.each([
  ['links.p1.delayMs', '', 'no value'],
  ['links.p1.delayMs', '1:2', 'FROM:TO:STEP'],
  ['links.p1.delayMs', '5:1:1', 'must rise'],
  ['links.p1.delayMs', '1:5:0', 'must rise'],
  ['links.p1.delayMs', '0:1000:0.001', '1000001 values'],
  ['links.p1.delayMs', '-1', '-1'],
  ['flows.main.scheme', 'cnt', 'cmt'],
  ['flows.main.options.nrSack', 'maybe', 'true, false'],
])('%s refuses "%s"', (path, text, message) => {
  expect(() => valuesOf(path, text)).toThrow(message)
})

test('a number is shown in a form that reads back', () => {
  const { parameter } = findKnob(scenario, 'flows.main.receiveBufferBytes')
  for (const bytes of [1500, 65536, 100_001, 2 ** 22])
    expect(parseValues(formatValue(bytes, parameter), parameter)).toEqual([bytes])
})

test('backup paths can be swept, from none', () => {
  const { value, parameter } = findKnob(scenario, 'flows.main.backupPaths')
  expect(formatValue(value, parameter)).toBe('none')
  expect(valuesOf('flows.main.backupPaths', 'None, 1, 0/2')).toEqual([[], [1], [0, 2]])
})

test('a new scheme brings its own zones, unless zones are given with it', () => {
  const [scheme, zones] = ['flows.main.scheme', 'flows.main.options.zoneThresholds']
  const tuned = applyChanges(scenario, [
    { path: zones, value: [7, 8, 9] },
    { path: scheme, value: 'smt-amfr' },
  ])
  const zonesUnder = (value) => findKnob(applyChanges(tuned, [{ path: scheme, value }]), zones).value
  expect(zonesUnder('smt-amfr')).toEqual([7, 8, 9])
  expect(zonesUnder('smt-afr')).toEqual([3, 4, 5, 6])
})
