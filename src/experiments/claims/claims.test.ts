import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { parseScenario } from '../../engine/read-scenario.ts'
import { applyChanges } from '../knobs.ts'
import { inThisThread } from '../runner.ts'
import { scenarioOfRun } from '../sweep/plan.ts'
import { CLAIMS } from './index.ts'
import { carryOut, Lab } from './lab.ts'
import { tallyOf } from './report.ts'
import { twoPaths } from './set-up.ts'
import { runTrial } from './trials.ts'

const RECORDED = JSON.parse(readFileSync('src/ui/views/claims/tallies.json', 'utf8'))

/** Each experiment that runs here also checks its row in the page's overview. The peers check all rows. */
async function outcomeOf(id) {
  const lab = new Lab()
  const outcome = CLAIMS.find((claim) => claim.id === id).plan(lab)
  await carryOut([lab], inThisThread(runTrial))
  expect(RECORDED[id], 'the overview is stale: npm run update:claims').toEqual(tallyOf(outcome().findings))
  return outcome()
}

describe.each(CLAIMS)('$id', (claim) => {
  test('opens as a valid experiment to alter', () => {
    const { scenario, axes = [], variants = [] } = claim.workbench
    expect(scenarioOfRun({ scenario, axes, seeds: 1, flowIndex: 0 }, 0).flows[0].profile).toBe('ns-2')
    for (const changes of variants) expect(() => parseScenario(applyChanges(scenario, changes))).not.toThrow()
  })

  test('has its statements and axes, but no verdict, before anything has run', () => {
    const { findings, figures } = claim.plan(new Lab())()
    expect(figures.length).toBeGreaterThan(0)
    expect(new Set(findings.map(({ measured, verdict }) => `${measured}${verdict ?? ''}`))).toEqual(
      new Set(['']),
    )
  })
})

test('the runs of a sample have seeds of their own, and a follow-up sees their results', async () => {
  const path = { bandwidthMbps: 1, delayMs: 10 }
  const scenario = twoPaths('', path, path, {}, 1)
  const lab = new Lab()
  const sample = lab.sample([scenario, scenario], 2)
  expect(lab.orders.map(({ trial }) => trial.input.seed)).toEqual([1, 3, 2, 4])
  let later
  lab.afterwards(() => (later = { seen: sample[1][1].result, slot: lab.order('flow', scenario) }))
  await carryOut([lab], inThisThread(runTrial))
  expect([later.seen.id, later.slot.result.id]).toEqual(['main', 'main'])
})

test('the algorithms of Iyengar et al. do what their paper says', async () => {
  const { findings } = await outcomeOf('window-growth')
  expect(findings.slice(0, 5).map(({ verdict }) => verdict)).toEqual(Array(5).fill('reproduced'))
})

test('CMT on unequal paths uses twice the share that the thesis reports, as in ns-2.35', async () => {
  const { findings, figures } = await outcomeOf('blocking')
  expect(findings[1]).toMatchObject({
    measured: expect.stringMatching(/^4\d\.\d%/),
    verdict: 'not reproduced',
  })
  const { y } = figures[0].series[0]
  expect([Math.min(...y), Math.max(...y)]).toEqual([0, 1])
})

test('the search of eq. 61 has as many candidates as the two windows allow', () => {
  const { figures } = CLAIMS.find(({ id }) => id === 'heuristic').plan(new Lab())()
  // 10 Mbps fills 25 and 50 ms with 22 and 43 packets.
  expect(figures.at(-1).series.map(({ y }) => y[0])).toEqual([22 * 43, 11 * 21, 5 * 10, 2 * 5])
})
