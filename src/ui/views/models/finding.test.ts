import { expect, test } from 'vitest'
import { describeAgreement } from './finding.ts'

const point = (value, markovMbps, renewalMbps) => ({
  value,
  markovMbps,
  renewalMbps,
  simulatedMbps: { mean: 2 },
})
const inMs = (value) => `${value} ms`

test('the models’ agreement is told from their errors, with the worst one named', () => {
  expect(describeAgreement([point(1, 2, 2.05), point(2, 1.93, 2)], inMs)).toContain(
    'within 4% of the simulation at every dot',
  )
  expect(describeAgreement([point(1, 2, 2.05), point(2, 1, 2.5)], inMs)).toMatch(
    /at 1 of the 2 dots.*at 2 ms, where the Markov model is 50% too low/,
  )
  expect(describeAgreement([], inMs)).toContain('no simulated point')
})
