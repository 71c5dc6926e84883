import { expect, test } from 'vitest'
import { over } from '../../../engine/testing/runs.ts'
import { recordRun } from '../../../experiments/simulate.ts'
import { addFlow } from '../../../scenario/edits/flows.ts'
import { commonWording, wordingFor, wordingOf } from './bar-wording.ts'

const PATHS = [
  [0.2, 5],
  [1, 5],
]
const wordingWith = (flow) =>
  wordingOf({ run: recordRun(over(PATHS, flow, { durationSeconds: 5 })), flowIndex: 0 })

test('capacity is called not needed only while the messages get through', () => {
  const [light, heavy] = [500, 5000].map((messageBytes) =>
    wordingWith({ messageBytes, messageIntervalMs: 100, backupPaths: [1] }),
  )
  expect([light.otherIdle.short, heavy.otherIdle.short]).toEqual(['not needed', 'unused: backup'])
  expect(commonWording([light, heavy])).toEqual({})
  expect(wordingWith({})).toEqual({})
})

test('the other flows are called TCP, in its colour, only if all of them are', () => {
  const rival = addFlow(over(PATHS), 'tcp', 'A', 'B')
  expect(wordingFor(rival, 0, 1).otherFlows).toMatchObject({ short: 'TCP', colour: 2 })
  expect(wordingFor(addFlow(rival, 'cbr', 'A', 'B'), 0, 1)).toEqual({})
})
