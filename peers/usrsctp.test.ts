import { beforeAll, expect, test } from 'vitest'
import { expectPageToHold } from '../docs/testing/pages.ts'
import { over } from '../src/engine/testing/runs.ts'
import { CASES } from './usrsctp/cases.ts'
import { medianError, usrsctpMbps } from './usrsctp/goodput.ts'
import { buildHarness, runUsrsctp } from './usrsctp/stack.ts'
import { groupTable } from './usrsctp/tables.ts'

beforeAll(buildHarness)

test.each(CASES)('usrsctp gives the recorded goodput for $name', (each) => {
  expect(usrsctpMbps(each)).toBeCloseTo(each.recordedMbps, 4)
})

test('the rfc9260 profile is within a median of 4% of usrsctp', () => {
  expect(medianError(CASES)).toBeLessThan(0.04)
})

// `npx vitest run usrsctp -t manual --update` writes them again.
test('the manual gives the present figures', async () => {
  await expectPageToHold('docs/validation.md', { usrsctp: groupTable() })
})

test('the harness refuses by name what usrsctp does not have', () => {
  expect(() => runUsrsctp(over([[1, 10]], { scheme: 'smt-mfr' }))).toThrow('the scheme smt-mfr')
  expect(() => runUsrsctp(over([[1, 10]], { options: { coupling: 'lia' } }))).toThrow('the option coupling')
  const application = { messageBytes: 100, messageIntervalMs: 20, stopSeconds: 1, backupPaths: [1] }
  for (const [key, value] of Object.entries(application))
    expect(() => runUsrsctp(over(Array(2).fill([1, 10]), { [key]: value }))).toThrow(key)
})
