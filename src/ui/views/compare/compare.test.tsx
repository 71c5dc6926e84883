import { mean } from 'd3'
import { renderToStaticMarkup } from 'react-dom/server'
import { expect, test } from 'vitest'
import { recordRun } from '../../../experiments/simulate.ts'
import { valueAt } from '../../../run/series.ts'
import { FIRST_VISIT, parallelPaths } from '../../../scenario/presets/index.ts'
import { schemeLook } from '../../kit/charts/variants.ts'
import { SCHEMES } from '../../store/engine.ts'
import { overlaidCharts } from './charts.ts'
import { Differences } from './Results.tsx'
import { buildVariants, firstVariants, withChange, withRankedVariant } from './variants.ts'

const subject = { scenario: FIRST_VISIT.scenario, flowIndex: 0 }
const change = (key, value) => ({ path: `flows.main.${key}`, value })
const namesOf = (...lists) => buildVariants(subject, lists).map(({ name }) => name)
const shownOf = (of, lists) =>
  buildVariants(of, lists).map((variant) => ({ variant, flowIndex: 0, run: recordRun(variant.scenario) }))

test('a variant is named by every setting that sets it apart, and by none that all share', () => {
  const large = change('receiveBufferBytes', 524_288)
  expect(
    namesOf(
      [large],
      [large, change('options.scheduler', 'blest')],
      [large, change('scheme', 'smt-mfr'), { path: 'links.p1.delayMs', value: 10 }],
    ),
  ).toEqual(['A: CMT', 'B: CMT · scheduler BLEST', 'C: SMT-MFR · delay of Path 1 10 ms'])
  expect(namesOf([], [large], [{ path: 'onlyPath', value: 1 }])).toEqual([
    'A: CMT',
    'B: CMT · receive buffer 512 KiB',
    'C: SCTP · Path 2 alone',
  ])
})

test('a variant that cannot run says why, and leaves the others their names', () => {
  const [sound, broken] = buildVariants(subject, [[], [{ path: 'links.gone.delayMs', value: 1 }]])
  expect([sound.name, broken.scenario, broken.problem]).toEqual([
    'A: CMT',
    undefined,
    expect.stringContaining('no parameter'),
  ])
})

test('a change replaces the one before it, and a scheduler of one’s own comes with code', () => {
  const { path } = change('options.scheduler')
  const blest = withChange(subject, withChange(subject, [], path, 'round-robin'), path, 'blest')
  expect(blest).toEqual([{ path, value: 'blest' }])
  expect(withChange(subject, blest, path, undefined)).toEqual([])
  const [own] = buildVariants(subject, [withChange(subject, blest, path, 'custom')])
  expect(own.scenario.flows[0].options.schedulerCode).toContain('function pick')
})

test('a scheme keeps its colour in any place, no two schemes share one, and a repeat is dashed', () => {
  const looksOf = (...schemes) =>
    buildVariants(
      subject,
      schemes.map((scheme) => [change('scheme', scheme)]),
    ).map(({ look }) => look)
  const [first, , again] = looksOf('smt-amfr', 'cmt', 'smt-amfr')
  expect(looksOf('cmt-rev', 'smt-amfr')[1]).toEqual(first)
  expect([again.colour, again.dash, first.dash]).toEqual([first.colour, 1, 0])
  const colours = Object.keys(SCHEMES).map((scheme) => JSON.stringify(schemeLook(scheme).colour))
  expect(new Set(colours).size).toBe(colours.length)
})

test('a row of the ranking is shown beside the scenario as it is, once', () => {
  const [row, other] = [[change('scheme', 'smt-mfr')], [change('scheme', 'cmt-rev')]]
  expect(withRankedVariant([[], other, row], row)).toEqual([[], row, other])
})

test('the chart of the window is all but closed for a flow that the window blocks', () => {
  const [blocked] = shownOf(subject, firstVariants(subject))
  const [{ x, y }] = overlaidCharts([blocked], [], [10, 20]).at(-1).series
  expect(blocked.run.summary.flows[0].receiveWindowBlockedShare).toBeGreaterThan(0.9)
  expect(
    mean([10, 12, 14, 16, 18, 20], (seconds) => valueAt({ seconds: x, values: y }, seconds)),
  ).toBeLessThan(3)
})

// A message takes 2 ms to send and one is written each millisecond, so each waits 1 ms longer than the one before.
test('the table tells the 95th percentile of the delay from its mean', () => {
  const flow = {
    messageBytes: 202,
    messageIntervalMs: 1,
    transferBytes: 202 * 20,
    options: { delayedAcks: false },
  }
  const scenario = parallelPaths([{ bandwidthMbps: 1.008, delayMs: 1 }], flow, { durationSeconds: 1 })
  const table = renderToStaticMarkup(
    <Differences shown={shownOf({ scenario, flowIndex: 0 }, [[]])} baselines={[]} />,
  )
  const row = (name) => parseFloat(table.replace(/<[^>]*>/g, '').split(`${name} (ms)`)[1])
  expect(row('Mean message delay')).toBeCloseTo(3 + 9.5, 0)
  expect(row('Message delay, 95th percentile')).toBeCloseTo(3 + 18, 0)
})
