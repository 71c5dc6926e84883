import { expect, test } from 'vitest'
import { throughputCurve, VARIED_INPUTS } from './curves.ts'
import { roundCurve, summariseReading } from './rounds.ts'
import { studySplit } from './split.ts'

const FIRST = { bandwidthMbps: 40, delayMs: 12.5, lossRate: 0.001 }
const SECOND = { bandwidthMbps: 10, delayMs: 25, lossRate: 0.001 }
const split = (paths, bufferBytes, stepPackets = 1) =>
  studySplit({ inputs: { paths, bufferBytes }, model: 'markov', lossModel: 'independent', stepPackets })

test.each(VARIED_INPUTS)('a curve against %s rises through its axis and stays within the link', (varied) => {
  const inputs = { ...FIRST, lossRate: 0, bufferBytes: 131_072 }
  const points = [...throughputCurve({ inputs, varied, lossModel: 'independent' })]
  expect(points.length).toBeGreaterThan(40)
  points.slice(1).forEach((point, index) => expect(point.value).toBeGreaterThan(points[index].value))
  for (const { value, markovMbps } of points) {
    expect(markovMbps).toBeGreaterThan(0)
    expect(markovMbps).toBeLessThan((varied === 'bandwidthMbps' ? value : 40) + 1e-9)
  }
})

test('the Markov curve ends at its size, and the renewal curve goes on', () => {
  const inputs = { ...FIRST, bufferBytes: 2 ** 30 }
  const last = [...throughputCurve({ inputs, varied: 'bufferBytes', lossModel: 'independent' })].at(-1)
  expect(last.markovMbps).toBeNull()
  expect(last.renewalMbps).toBeGreaterThan(0)
})

test('the optimum is the top of the curve, above the even split and the heuristic', () => {
  const { optimum, stepped, even, curve } = split([FIRST, SECOND], 131_072, 10)
  expect([optimum, stepped, even].map((each) => each.limitsPackets)).toEqual([
    [51, 36],
    [50, 30],
    [43, 44],
  ])
  expect(optimum.totalMbps).toBeCloseTo(2038.66 * 0.012, 3)
  expect(Math.max(...curve.map((point) => point.totalMbps))).toBe(optimum.totalMbps)
})

test('says why a step or a buffer will not do, and turns to the renewal model for huge windows', () => {
  expect(split([FIRST, SECOND], 131_072, 44).stepped).toMatch(/too small/)
  expect(() => split([FIRST, SECOND], 2000)).toThrow(/too small to share/)
  expect(split([{ ...FIRST, bandwidthMbps: 10_000 }, SECOND], 2 ** 30).model).toBe('renewal')
})

test("at the thesis's figures the readings give gains of 15.4% and 40.4%", () => {
  const inputs = { bandwidthMbps: 1, delayMs: 22.5, bufferBytes: 65_536 }
  const points = [...roundCurve({ inputs, interPathShare: 0.9 })]
  expect(summariseReading(points, 'default').meanMbps / 0.012).toBeCloseTo(79.04, 2)
  expect(summariseReading(points, 'halving').smtGain).toBeCloseTo(0.154, 3)
  expect(summariseReading(points, 'holding').smtGain).toBeCloseTo(0.404, 3)
})
