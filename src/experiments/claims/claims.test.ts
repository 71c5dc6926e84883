import { expect, test } from 'vitest'
import { parseScenario } from '../../engine/read-scenario.ts'
import { applyChanges } from '../knobs.ts'
import { scenarioOfRun } from '../sweep/plan.ts'
import { CLAIMS } from './index.ts'
import { effect, verdictOfCases, verdictOfEffect } from './verdict.ts'

test.each([
  [100, 75, 'reproduced'],
  [100, 125, 'reproduced'],
  [-40, -35, 'reproduced'],
  [100, 74, 'same direction'],
  [100, 400, 'same direction'],
  [100, 9, 'not reproduced'],
  [100, -100, 'not reproduced'],
  [100, NaN, 'not reproduced'],
])('a published %d against our %d: %s', (published, measured, verdict) => {
  expect(verdictOfEffect(published, measured)).toBe(verdict)
})

test('a statement must hold in every case, or in more than half', () => {
  expect(
    [
      [true, true],
      [true, true, false],
      [true, false],
    ].map(verdictOfCases),
  ).toEqual(['reproduced', 'same direction', 'not reproduced'])
})

test('a reason is given only where there is a difference', () => {
  expect([10, 1].map((measured) => effect('Gain', 10, measured, 'why').reason)).toEqual(['', 'why'])
})

test.each(CLAIMS)(
  '$id opens as a valid experiment to alter',
  ({ workbench: { scenario, axes = [], variants = [] } }) => {
    expect(scenarioOfRun({ scenario, axes, seeds: 1, flowIndex: 0 }, 0).flows[0].profile).toBe('ns-2')
    for (const changes of variants) expect(() => parseScenario(applyChanges(scenario, changes))).not.toThrow()
  },
)
