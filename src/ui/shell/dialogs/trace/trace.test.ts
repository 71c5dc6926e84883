import { mean } from 'd3'
import { expect, test } from 'vitest'
import { encodeLink } from '../../../../scenario/link.ts'
import { parallelPaths } from '../../../../scenario/presets/index.ts'
import { shorterLinks } from './LongLink.tsx'
import { withStroke } from './sketch.ts'

test('a stroke fills the steps that the pointer skipped', () => {
  const trace = { stepMs: 100, mbps: [9, 9, 9, 9, 9] }
  expect(withStroke(trace, { step: 3, mbps: 0 }, { step: 1, mbps: 4 }).mbps).toEqual([9, 4, 2, 0, 9])
})

test('each shorter link fits mail, and keeps the mean of what it holds', () => {
  const mbps = Array.from({ length: 4000 }, (_, step) => ((step ** 3 % 9973) + step) / 1000)
  const path = { bandwidthMbps: 1, delayMs: 10, trace: { stepMs: 50, mbps } }
  const offers = shorterLinks({ scenario: parallelPaths([path], {}, { durationSeconds: 50 }) }, 100)
  expect(offers.map(({ scenario }) => mean(scenario.links[0].trace.mbps))).toEqual([
    expect.closeTo(mean(mbps.slice(0, 1000)), 2),
    expect.closeTo(mean(mbps), 2),
  ])
  for (const { scenario } of offers) expect(100 + encodeLink({ scenario }).length).toBeLessThanOrEqual(2000)
})
