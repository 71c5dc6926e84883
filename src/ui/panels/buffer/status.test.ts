import { range } from 'd3'
import { expect, test } from 'vitest'
import { over } from '../../../engine/testing/runs.ts'
import { recordRun } from '../../../experiments/simulate.ts'
import { windowRowAt } from '../../../run/queries/window.ts'
import { wordingsOfSlots } from './paint-buffer.ts'
import { bufferStatus } from './status.ts'

// 64 KiB hold 45 chunks of 1452 bytes.
test('a probe is not counted into the window of a reader that has stopped', () => {
  const run = recordRun(over([[1, 20]], { readRateMbps: 0 }, { durationSeconds: 6 }))
  expect(bufferStatus({ run, flowIndex: 0 }, 5).text).toBe('45 packets wait for the application.')
  expect(wordingsOfSlots(windowRowAt(run, 0, 5))[0]).toMatch(
    /^45 arrived and waiting = the whole window\. 1 more probes/,
  )
})

test('packets that wait behind a lost one are told where it is', () => {
  const events = [{ atSeconds: 0, link: 'p1', drop: { chunk: 'DATA', tsn: 20 } }]
  const run = recordRun(over([[1, 20]], { scheme: 'sctp' }, { durationSeconds: 1, events }))
  const texts = range(0, 1, 0.004).map((seconds) => bufferStatus({ run, flowIndex: 0 }, seconds).text)
  expect(texts).toContain('1 packet waits for number 20, lost on Path 1, unknown to the sender.')
  expect(texts.join()).toMatch(/\d+ packets wait for number 20, crossing Path 1\./)
})

test('the fragments of timed messages on an idle path wait for no hole', () => {
  const call = recordRun(
    over([[1, 20]], { messageBytes: 4000, messageIntervalMs: 100 }, { durationSeconds: 1 }),
  )
  const texts = range(0, 1, 0.004).map((seconds) => bufferStatus({ run: call, flowIndex: 0 }, seconds).text)
  expect([...new Set(texts)]).toEqual([
    'Nothing waits here.',
    '1 fragment waits for the rest of a message.',
    '2 fragments wait for the rest of a message.',
  ])
})
