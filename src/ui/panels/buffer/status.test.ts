import { range } from 'd3'
import { expect, test } from 'vitest'
import { over } from '../../../engine/testing/runs.ts'
import { recordRun } from '../../../experiments/simulate.ts'
import { windowRowAt } from '../../../run/queries/window.ts'
import { wordingsOfSlots } from './captions.ts'
import { bufferStatus } from './status.ts'

const events = [
  { atSeconds: 6, flow: 'main', set: { readRateMbps: 0 } },
  { atSeconds: 2, flow: 'main', set: { readRateMbps: 0.3 } },
]
const run = recordRun(over([[1, 20]], {}, { durationSeconds: 12, events }))
const statusAt = (seconds) => bufferStatus({ run, flowIndex: 0 }, seconds)
const captionAt = (seconds) => wordingsOfSlots(windowRowAt(run, 0, seconds), statusAt(seconds).isBlocked)[0]

test('a reader that has stopped is told from a slow one', () => {
  const texts = range(4, 6, 0.05).map((seconds) => statusAt(seconds).text)
  expect(texts.join()).toContain('The application is slow')
  expect(texts.join()).not.toContain('stopped')
  expect(statusAt(11).text).toContain('The application has stopped reading')
})

test('a probe is not counted into the window', () => {
  // 64 KiB hold 45 chunks of 1452 bytes.
  expect(captionAt(11)).toMatch(/45 arrived and waiting = the whole window\. 1 more probes/)
})

test('a full row that costs nothing says so', () => {
  const row = {
    counts: { held: 16, partial: 0, unread: 0, coming: 28, unsent: 0 },
    slots: [],
    room: 0,
    unheard: 0,
    excess: 0,
  }
  expect(wordingsOfSlots(row, false)[0]).toMatch(/^The row is full, but no link/)
  expect(wordingsOfSlots(row, true)[0]).toMatch(/^The row is full: 16 .* the whole window$/)
})

test('timed messages on an idle path are never blocked, and their fragments wait for no hole', () => {
  const call = recordRun(
    over([[1, 20]], { messageBytes: 4000, messageIntervalMs: 100 }, { durationSeconds: 1 }),
  )
  const texts = range(0, 1, 0.004).map((seconds) => bufferStatus({ run: call, flowIndex: 0 }, seconds).text)
  expect([...new Set(texts)]).toEqual([
    'Not blocked. Nothing waits.',
    'Not blocked. 1 fragment waits for the rest of a message.',
    'Not blocked. 2 fragments wait for the rest of a message.',
  ])
})
