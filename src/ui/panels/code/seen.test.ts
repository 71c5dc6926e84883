import { expect, test } from 'vitest'
import { seenRows } from './seen.ts'

test('each path has its column, and the fields that the code names are picked out', () => {
  const paths = [
    { hasRoom: false, srttMs: 102.345678, rttVarMs: 1 },
    { hasRoom: true, srttMs: 20, rttVarMs: 2 },
  ]
  expect(
    seenRows({ paths, flow: { unsentBytes: Infinity, oldestPath: null } }, 'p.srttMs + flow.oldestPath'),
  ).toEqual([
    { name: 'hasRoom', values: ['false', 'true'], isUsed: true },
    { name: 'srttMs', values: ['102.35', '20'], isUsed: true },
    { name: 'rttVarMs', values: ['1', '2'], isUsed: false },
    { name: 'flow.unsentBytes', values: ['Infinity'], isUsed: false },
    { name: 'flow.oldestPath', values: ['null'], isUsed: true },
  ])
})
