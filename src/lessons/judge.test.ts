import { expect, test } from 'vitest'
import { applyChanges } from '../experiments/knobs.ts'
import { updateFlow } from '../scenario/edits/flows.ts'
import { updateLink } from '../scenario/edits/links.ts'
import { allowedChanges, withChoice } from './allowed.ts'
import { compareScores, judge, networksOf } from './judge.ts'
import { start } from './testing/sample.ts'

const BUFFER = 'flows.main.receiveBufferBytes'
const far = { ...updateLink(start, 'p1', { delayMs: 200 }), title: 'Far' }
const goals = [
  ['goodput_mbps', '>', 1],
  ['timeouts', '=', 0],
]
const challenge = { scenario: start, goals, mayChange: [{ path: BUFFER, min: 16_384, max: 131_072 }] }
const withBuffer = (value, scenario = start) => applyChanges(scenario, [{ path: BUFFER, value }])
const good = { goodput_mbps: 2, timeouts: 0 }

test('only a finished run that meets every goal, with no forbidden change, is solved', () => {
  expect(judge(challenge, start, [good]).isSolved).toBe(true)
  expect(judge(challenge, { ...start, seed: 2 }, [good])).toMatchObject({
    isSolved: false,
    forbidden: ['seed'],
  })
  expect(judge(challenge, start, [{ ...good, timeouts: 1 }]).isSolved).toBe(false)
  expect(judge(challenge, start, []).isSolved).toBe(false)
})

test('bounds include their ends, and a value beyond them is a forbidden change', () => {
  const isSolved = (bytes) => judge(challenge, withBuffer(bytes), [good]).isSolved
  expect([16_383, 16_384, 131_072, 131_073].map(isSolved)).toEqual([false, true, true, false])
  expect(judge(challenge, withBuffer(2 ** 20), [good]).forbidden).toEqual([
    'receive buffer to 1 MiB (allowed: 16 KiB to 128 KiB)',
  ])
  expect(allowedChanges(challenge)).toEqual(['receive buffer (16 KiB to 128 KiB)'])
})

test('a number that is left out is judged by what that means', () => {
  const forbidden = (allowed) => judge({ ...challenge, mayChange: [allowed] }, start, []).forbidden
  expect(forbidden({ path: 'flows.main.sendBufferBytes', max: 65_536 })).toHaveLength(1)
  expect(forbidden({ path: 'flows.main.sendBufferBytes', min: 65_536 })).toEqual([])
  expect(forbidden({ path: 'links.p1.reverseDelayMs', min: 5, max: 20 })).toEqual([])
  expect(forbidden({ path: 'links.p1.reverseDelayMs', min: 11 })).toHaveLength(1)
})

test('a further network takes the allowed choices and no other, and must meet the goals too', () => {
  const both = { ...challenge, alsoOn: [updateFlow(far, 'main', { receiveBufferBytes: 9000 })] }
  const attempt = { ...withBuffer(32_768), seed: 7 }
  expect(networksOf(both, attempt)).toEqual([attempt, withBuffer(32_768, far)])
  expect(networksOf(both, start)[1]).toEqual(far)
  expect(judge(both, start, [good]).isSolved).toBe(false)
  expect(judge(both, start, [good, { ...good, goodput_mbps: 3 }])).toMatchObject({
    isSolved: true,
    score: 2.5,
  })
  expect(judge(both, start, [good, { ...good, goodput_mbps: 1 }]).missed).toEqual([
    { goal: goals[0], network: 1 },
  ])
})

test.each([
  ['>', [5, 3, 2, null]],
  ['<', [2, 3, 5, null]],
  ['=', [3, 2, 5, null]],
])('scores for a goal of "%s 3" are ordered best first', (relation, order) => {
  const rules = { goals: [['timeouts', relation, 3]] }
  expect([2, null, 5, 3].toSorted((a, b) => compareScores(rules, a, b))).toEqual(order)
})

test('a choice gives the same attempt whatever was chosen before it', () => {
  const scenario = updateFlow(start, 'main', { scheme: 'smt-amfr', options: { zoneThresholds: [7, 8, 9] } })
  const rules = { scenario, mayChange: ['flows.main.scheme', BUFFER] }
  const choose = (attempt, value) => withChoice(rules, attempt, { path: 'flows.main.scheme', value })
  expect(['smt-afr', 'smt-amfr'].reduce(choose, withBuffer(9000, scenario))).toEqual(
    withBuffer(9000, scenario),
  )
})

test('whoever may write the code may run it, on every network, but may choose no other scheduler', () => {
  const rules = { scenario: start, goals, mayChange: ['flows.main.options.schedulerCode'], alsoOn: [far] }
  const options = { scheduler: 'custom', schedulerCode: 'function pick(paths) { return paths[0] }' }
  const attempt = updateFlow(start, 'main', { options })
  expect(judge(rules, attempt, []).forbidden).toEqual([])
  expect(networksOf(rules, attempt)[1].flows[0].options).toEqual(options)
  const builtIn = updateFlow(start, 'main', { options: { ...options, scheduler: 'blest' } })
  expect(judge(rules, builtIn, []).forbidden).toEqual(['scheduler'])
  expect(judge(challenge, attempt, []).forbidden).toEqual(['scheduler', 'scheduler’s code'])
})
