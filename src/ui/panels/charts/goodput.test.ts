import { expect, test } from 'vitest'
import { recordRun } from '../../../experiments/simulate.ts'
import { parallelPaths } from '../../../scenario/presets/index.ts'
import { explainBurst, goodput } from './goodput.ts'
import { arrivalRates, rates, steps } from './series.ts'

function sourceOf(link, interval) {
  const path = { bandwidthMbps: 1, delayMs: 45, ...link }
  const run = recordRun(parallelPaths([path], {}, { durationSeconds: 10 }))
  return { run, flowIndex: 0, interval, all: run.overview, own: run.overview.flows[0] }
}

test('goodput above capacity is put down to the hole that filled', () => {
  const source = sourceOf({ loss: { model: 'list', packets: [300] } }, [2, 7])
  const { y, wordings } = explainBurst(source, goodput(source))
  expect(y).toBeGreaterThan(1)
  expect(wordings[0]).toContain('a missing packet arrived')
})

test.each([5, 0.5, 0.05])('a healthy path is level and has no burst, over %f s', (width) => {
  const source = sourceOf({}, [4, 4 + width])
  expect(explainBurst(source, goodput(source))).toBeUndefined()
  const { y } = arrivalRates(source.own.paths[0].arrivedBytes, source)
  for (const mbps of y) expect(mbps).toBeCloseTo(1452 / 1500, 3)
})

test('a steady total that was sampled coarsely gives a steady rate', () => {
  const seconds = Float64Array.of(0, 0.7, 1.4, 2.1, 2.8, 3.5)
  const total = { seconds, values: seconds.map((at) => at * 125_000) }
  const { y } = rates(total, { interval: [1, 3], untilSeconds: 3.5, isSampled: true })
  for (const mbps of y) expect(mbps).toBeCloseTo(1, 9)
})

test('a series of whole numbers keeps its fractions when it is scaled', () => {
  expect([...steps({ seconds: Float64Array.of(0), values: Uint32Array.of(3) }, 0.5).y]).toEqual([1.5])
})
