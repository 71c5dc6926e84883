import { range } from 'd3'
import { expect, test } from 'vitest'
import { recordRun, simulate } from '../../experiments/simulate.ts'
import { DecisionKind, ResendCause } from '../../run/codes.ts'
import { phaseAt } from '../../run/queries/phases.ts'
import { updateOptions } from '../../scenario/edits/flows.ts'
import { FIRST_VISIT } from '../../scenario/presets/index.ts'
import { explainDecision } from '../panels/feed/decisions.ts'
import { inState, STATES } from './CureButton.tsx'

const cured = inState(FIRST_VISIT.scenario, 'cured')
const run = recordRun(cured)
const { length, kind, a, seconds, path } = run.detail.decisions
const lateResends = range(length).filter(
  (row) => kind[row] === DecisionKind.Resend && a[row] === ResendCause.Late,
)
const told = (row) => explainDecision({ run, flowIndex: 0 }, row).join(' | ')

test('the cure opens unblocked, on a second in which every copy overtakes its original on the fast path', () => {
  const from = STATES.cured.seconds
  const shown = lateResends.filter((row) => seconds[row] > from - 0.2 && seconds[row] < from + 1)
  expect(shown.length).toBeGreaterThan(10)
  for (const row of shown) expect(told(row)).toMatch(/resent on Path 2.*The copy will arrive first/)
  expect(phaseAt(run, 0, from).kind).not.toBe('blocked')
})

test('the cure opens with a copy in mid-path', () => {
  const { hops } = run.detail
  const shares = range(hops.length)
    .filter((row) => hops.attempt[row] > 0)
    .map(
      (row) =>
        (STATES.cured.seconds - hops.departSeconds[row]) /
        (hops.arriveSeconds[row] - hops.departSeconds[row]),
    )
  expect(shares.some((share) => share > 0.35 && share < 0.65)).toBe(true)
})

test('timeouts on the slow path bring part of the gain', () => {
  const { paths, goodputMbps } = run.summary.flows[0]
  const without = simulate(updateOptions(cured, 'main', { rtoMinSeconds: 30 })).summary.flows[0]
  expect([paths[0].timeouts > 0, paths[1].timeouts, without.timeouts]).toEqual([true, 0, 0])
  expect(without.goodputMbps).toBeLessThan(0.95 * goodputMbps)
})

test('the feed owns up to a copy that loses, and says why one takes the narrow path', () => {
  expect(told(lateResends[0])).toContain('The original will still arrive first')
  expect(told(lateResends.find((row) => path[row] === 0))).toMatch(/resent on Path 1, now the quicker \|/)
})
