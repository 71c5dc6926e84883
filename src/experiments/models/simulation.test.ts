import { expect, test } from 'vitest'
import { parseScenario } from '../../engine/read-scenario.ts'
import { predict } from './curves.ts'
import { findDepartures } from './departures.ts'
import { measuringScenario } from './scenario.ts'
import { simulatedMbps, simulatedPoints } from './simulation.ts'
import { estimateMean } from '../statistics.ts'

const BASE = { bandwidthMbps: 21, delayMs: 20, lossRate: 0.001, bufferBytes: 128 * 1024 }

test.each([
  {},
  { lossRate: 0 },
  { lossRate: 0.0001 },
  { lossRate: 0.0005 },
  { bandwidthMbps: 2 },
  { bandwidthMbps: 42 },
  { delayMs: 5 },
  { delayMs: 50 },
  { bufferBytes: 32 * 1024 },
  { bufferBytes: 176 * 1024 },
])('with %o the Markov model is within 6 percent of the simulated mean', (change) => {
  const inputs = { ...BASE, ...change }
  const simulated = estimateMean([1, 2, 3, 4, 5].map((seed) => simulatedMbps(inputs, 100_000, seed)))
  expect(Math.abs(predict(inputs, 'independent').markovMbps / simulated.mean - 1)).toBeLessThan(0.06)
})

test.each([
  BASE,
  { ...BASE, lossRate: 1 },
  { bandwidthMbps: 0.001, delayMs: 0, lossRate: 0, bufferBytes: 1500 },
])('the matching scenario of %o is valid, and leaves no assumption', (inputs) => {
  const scenario = measuringScenario(inputs, 1000)
  expect(parseScenario(scenario)).toEqual(scenario)
  expect(findDepartures(scenario, scenario.flows[0])).toEqual([])
})

test('seeds differ, so points with loss have an interval', () => {
  const request = { inputs: BASE, varied: 'delayMs', lossModel: 'independent' }
  const points = [...simulatedPoints(request)].filter((point) => point !== null)
  expect(points.map((point) => point.value)).toEqual([1, 5.62, 31.6, 178, 1000])
  for (const point of points) expect(point.simulatedMbps.margin).toBeGreaterThan(0)
})
