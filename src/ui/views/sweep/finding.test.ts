import { expect, test } from 'vitest'
import { singlePathPlan, sweepRun } from '../../../experiments/sweep/plan.ts'
import { sweepMeasures } from '../../../experiments/sweep/table.ts'
import { findKnob } from '../../../experiments/knobs.ts'
import { parallelPaths } from '../../../scenario/presets/index.ts'
import { describeAgainstOnePath, describeFinding } from './finding.ts'
import { lineCharts } from './pictures.ts'
import { asList, asRange, planOf } from './settings.ts'

const paths = [0.2, 1].map((bandwidthMbps) => ({ bandwidthMbps, delayMs: 10 }))
const scenario = parallelPaths(paths, {}, { durationSeconds: 10 })
const planFor = (...schemes) =>
  planOf([{ path: 'links.p1.delayMs', text: '10:30:10' }], schemes, 1, { scenario, flowIndex: 0 })
const tableOf = (plan, ...values) => ({
  plan,
  results: values.map((value, index) => ({
    index,
    measured: { goodput_mbps: value, packet_delay_ms: value },
  })),
})
const [goodput, delay] = ['goodput_mbps', 'packet_delay_ms'].map((id) =>
  sweepMeasures(planFor('cmt')).find((each) => each.id === id),
)
// By delay and then by scheme or path. CMT has 1, 2 and 3, and SMT-AMFR 4 throughout.
const both = tableOf(planFor('cmt', 'smt-amfr'), 1, 4, 2, 4, 3, 4)
const singlePaths = tableOf(singlePathPlan(both.plan), 2.5, 1, 1, 2.5, 3.01, 1)

test('the finding says where a scheme falls behind and where it leads, in the direction that suits the measure', () => {
  expect(describeFinding(tableOf(both.plan, 1, 4, 3, 4, 5, 4), goodput)).toEqual([
    'CMT falls behind in goodput, mainly when the delay of Path 1 is short.',
    'At 10 ms, CMT has 1 Mbps, and SMT-AMFR 4 Mbps.',
    'Elsewhere CMT leads, mainly when the delay of Path 1 is long.',
  ])
  expect(describeFinding(both, delay)[0]).toBe('SMT-AMFR falls behind in mean packet delay at every point.')
  expect(describeFinding(tableOf(both.plan, 1, 4, 4, 4, 1, 4), goodput)[0]).toBe(
    'CMT falls behind in goodput.',
  )
  expect(describeFinding(tableOf(both.plan, 1, 1.01, 2, 2, 3, 3), goodput)[1]).toContain(
    'no clear difference',
  )
  expect(describeFinding(tableOf(both.plan, 1, 4, 9, null, 3, 4), goodput)[0]).toContain('at every point')
  expect(describeFinding(tableOf(planFor('cmt'), 2, 3, 1), goodput)).toEqual([
    'Goodput ranges from 1 Mbps (at 30 ms) to 3 Mbps (at 20 ms).',
  ])
})

test('the best single path is whichever is better at each point, and a tie does not count for it', () => {
  expect(describeAgainstOnePath(both, singlePaths)).toMatch(/^2 of the 3 points of CMT lie below/)
  const [{ spec }] = lineCharts({ ...both, singlePaths, measure: goodput })
  expect(spec.series.find(({ label }) => label === 'Best single path').y).toEqual([2.5, 2.5, 3.01])
})

test('a single path’s run has that path alone', async () => {
  const [slow, fast] = await Promise.all(
    [0, 1].map(async (index) => (await sweepRun(singlePaths.plan, index)).measured.goodput_mbps),
  )
  expect([slow, fast]).toEqual([expect.closeTo(0.19, 1), expect.closeTo(0.96, 1)])
})

test('a scheme has one colour, whatever it is swept beside', () => {
  const colourOf = (table) => lineCharts({ ...table, measure: goodput })[0].spec.series.at(-1).colour
  expect(colourOf(both)).toEqual(colourOf(tableOf(planFor('cmt', 'smt-mfr', 'smt-amfr'))))
})

test('a range and a list turn into each other, with their unit', () => {
  const knob = findKnob(scenario, 'links.p1.delayMs')
  expect([asList('10:30:10', knob), asRange('30, 10, 20 ms', knob)]).toEqual([
    '10 ms, 20 ms, 30 ms',
    '10:30:10',
  ])
})
