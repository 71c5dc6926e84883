import { expect, test } from 'vitest'
import { over } from '../engine/testing/runs.ts'
import { PRESETS } from '../scenario/presets/index.ts'
import { describeIdle, findIdleOptions, usefulKnobs } from './idle-options.ts'

const PATHS = [
  [1, 10],
  [1, 20],
]
const POLICY = 'flows.main.options.retransmitPolicy'
const schemes = (...values) => ({ path: 'flows.main.scheme', values })
const notes = (scenario, axes?) =>
  findIdleOptions(scenario, axes).map((idle) => `${idle.path} ${describeIdle(idle)}`)

test('only an option that is set or varied is noted, and a sweep says whether in all its runs', () => {
  const plain = over(PATHS, { scheme: 'sctp' })
  const policies = { path: POLICY, values: ['same', 'cwnd'] }
  const reason = 'under plain SCTP the profile fixes the path of a resend.'
  expect(notes(plain)).toEqual([])
  expect(notes(plain, [policies])).toEqual([`${POLICY} does not apply: ${reason}`])
  expect(notes(plain, [policies, schemes('cmt', 'sctp')])).toEqual([
    `${POLICY} does not apply in some runs: ${reason}`,
  ])
  expect(notes(plain, [policies, schemes('cmt')])).toEqual([])
})

test('a knob is useful if it applies in any run', () => {
  const offered = (axes) => usefulKnobs(over(PATHS, { scheme: 'sctp' }), axes).map(({ path }) => path)
  expect(offered([])).not.toContain(POLICY)
  expect(offered([schemes('sctp', 'cmt')])).toContain(POLICY)
})

test('no preset sets an option that does not apply', () => {
  expect(PRESETS.flatMap(({ scenario }) => notes(scenario))).toEqual([])
})
