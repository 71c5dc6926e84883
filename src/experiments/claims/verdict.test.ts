import { describe, expect, test } from 'vitest'
import { effect, judge } from './finding.ts'
import { footnotesOf, linesOf, tallyOf } from './report.ts'
import { allowedByCases, isWithin, verdictOfCases, verdictOfEffect } from './verdict.ts'
import { change } from './estimates.ts'

const estimate = (mean, margin = null) => ({ count: 2, mean, margin })

test.each([
  [100, 75, null, 'reproduced'],
  [100, 125, null, 'reproduced'],
  [-40, -35, 4, 'reproduced'],
  [100, 74, null, 'same direction'],
  [100, 400, null, 'same direction'],
  [100, 100, 30, 'same direction'],
  [100, 9, null, 'not reproduced'],
  [100, -100, null, 'not reproduced'],
  [40, 1, 5, 'not reproduced'],
  [5, 1, 5, 'too close to call'],
  [-5, -5, 6, 'too close to call'],
])('a published %d against our %d ± %d: %s', (published, mean, margin, verdict) => {
  expect(verdictOfEffect(published, estimate(mean, margin))).toBe(verdict)
})

test.each([
  [[true, true], 'reproduced'],
  [[true, true, false], 'same direction'],
  [[true, true, undefined], 'same direction'],
  [[true, undefined, false], 'too close to call'],
  [[undefined], 'too close to call'],
  [[true, false], 'not reproduced'],
  [[undefined, false, false], 'not reproduced'],
])('a statement whose cases are %j: %s', (cases, verdict) => {
  expect(verdictOfCases(cases)).toBe(verdict)
})

test('undecided cases leave open every verdict that they could bring', () => {
  expect(allowedByCases([true, undefined, undefined])).toEqual([
    'not reproduced',
    'same direction',
    'reproduced',
  ])
  expect(allowedByCases([true, undefined, true, false])).toEqual(['not reproduced', 'same direction'])
})

test('a bound is kept or broken only by the whole interval', () => {
  const errors = [estimate(0, 1), estimate(-2, 1), estimate(-2, 0.5), estimate(3, 1)]
  expect(errors.map((error) => isWithin(error, -1.1, 1.1))).toEqual([true, undefined, false, false])
})

test('a figure keeps its sign and its interval', () => {
  const figures = [estimate(7.14, 4), estimate(-14.6), estimate(0.123, 0.04), estimate(0)]
  expect(figures.map((each) => change(each))).toEqual(['+7.1 ± 4.0%', '−14.6%', '+0.12 ± 0.04%', '0.0%'])
})

describe('a published gain of 10%', () => {
  const part = (label, mean, margin = null) => ({ label, data: estimate(mean, margin), isDone: () => true })
  const judged = (readings, variations = []) =>
    judge(
      { readings, variations },
      { statement: 'Gain', published: '+10%', weigh: (gain) => effect(10, gain), reason: () => 'why' },
    )

  test('depends on the reading if two are decided and differ, and shows each', () => {
    expect(linesOf(judged([part('A', 10), part('B', -3)]))).toEqual([
      ['Gain', '+10%', '', 'depends on the reading'],
      ['– A', '', '+10.0%', 'reproduced'],
      ['– B', '', '−3.0%', 'not reproduced'],
    ])
  })

  test('does not depend on the reading if chance could explain the difference', () => {
    expect(judged([part('A', 10, 1), part('B', 9, 3)]).verdict).toBe('reproduced')
  })

  test('is not called a failure while one reading leaves it open', () => {
    expect(judged([part('A', -3), part('B', 4, 6)]).verdict).toBe('too close to call')
  })

  test('says which variation it does not survive', () => {
    const finding = judged([part('', 10)], [part('twice the time', 11), part('queues of 10', 2)])
    expect(footnotesOf([finding])).toEqual(['† Gain: with queues of 10, same direction [+2.0%].'])
    expect(tallyOf([finding])).toEqual({ verdicts: { reproduced: 1 }, fragile: 1 })
    expect(judged([part('', 10)], [part('twice the time', 11)]).survives).toBe(true)
  })

  test('is neither overturned nor confirmed by a variation that is merely noisy', () => {
    const finding = judged([part('', 10, 1)], [part('twice the time', 8, 9)])
    expect([finding.survives, linesOf(finding)[0][3]]).toEqual([null, 'reproduced ‡'])
  })

  test('has a reason only where there is a difference', () => {
    expect([10, 1].map((mean) => judged([part('', mean)]).reason)).toEqual(['', 'why'])
  })

  test('shows its first figure, but no verdict, while another reading runs', () => {
    const running = { ...part('B', NaN), isDone: () => false }
    expect(judged([part('A', 10), running])).toMatchObject({ measured: '+10.0%', verdict: undefined })
  })
})
