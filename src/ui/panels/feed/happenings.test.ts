import { expect, test } from 'vitest'
import { overrun } from '../../../engine/testing/overrun.ts'
import { over } from '../../../engine/testing/runs.ts'
import { happeningsOf } from '../../../run/queries/happenings.ts'
import { DecisionKind } from '../../../run/codes.ts'
import { recordRun } from '../../../experiments/simulate.ts'
import { PRESETS } from '../../../scenario/presets/index.ts'
import { explain } from './happenings.ts'

function sentencesOf(scenario) {
  const followed = { run: recordRun(scenario), flowIndex: 0 }
  const sentences = happeningsOf(followed.run, 0, null).map((happening) =>
    explain(followed, happening).join(' | '),
  )
  return { sentences, kinds: [...followed.run.detail.decisions.kind] }
}

const UNEVEN = [
  [0.2, 45],
  [1, 45],
]
const cutAt = (atSeconds) => ['p1', 'p2'].map((link) => ({ atSeconds, link, set: { up: false } }))

test('every kind of decision has a sentence, with no figure missing', () => {
  const runs = [
    ...PRESETS.map(({ scenario }) => scenario),
    over(UNEVEN, { scheme: 'cmt-rev', transferBytes: 1e6 }),
    over(UNEVEN, { readRateMbps: 0.01, options: { scheduler: 'min-rtt', windowManagement: 'dynamic' } }),
    over(UNEVEN, { options: { associationMaxRetransmits: 2 } }, { events: cutAt(2) }),
    over(UNEVEN, { stopSeconds: 1, backupPaths: [0] }),
  ].map(sentencesOf)
  expect(new Set(runs.flatMap(({ kinds }) => kinds))).toEqual(
    new Set(Object.values(DecisionKind).filter(Number.isInteger)),
  )
  expect(
    runs
      .flatMap(({ sentences }) => sentences)
      .filter((text) => /undefined|NaN|Infinity|\| $|Path 0/.test(text)),
  ).toEqual([])
})

test('a path that CMT-Rev takes back once blocking is over is told why', () => {
  expect(sentencesOf(over(UNEVEN, { scheme: 'cmt-rev' })).sentences).toContainEqual(
    expect.stringMatching(
      /^Path 1 is back \| Blocking is over.* [\d.]+ KiB in the longest.* buffer of 64 KiB/,
    ),
  )
})

test('a dropped chunk is told from its loss to its resending', () => {
  const events = [{ atSeconds: 0, link: 'p1', drop: { chunk: 'DATA', tsn: 20 } }]
  const { sentences } = sentencesOf(over([[1, 20]], { scheme: 'sctp' }, { durationSeconds: 2, events }))
  expect(sentences.filter((text) => text.includes('Packet 20 ')).sort()).toEqual([
    expect.stringMatching(/^Packet 20 is marked to be dropped on Path 1/),
    'Packet 20 lost on Path 1 | An event dropped it on Path 1. Neither end knows yet.',
    'Packet 20 resent on Path 1 | It was reported missing 3 times, so the sender takes it for lost on Path 1.',
    expect.stringMatching(
      /^Path 1 cuts its window \| Packet 20 counts as lost.* from [\d.]+ KiB to [\d.]+ KiB/,
    ),
  ])
})

test('a resent chunk that was only late is said not to have been lost', () => {
  const { sentences } = sentencesOf(over(UNEVEN, { scheme: 'cmt-naive' }, { durationSeconds: 3 }))
  const resends = sentences.filter((text) => /^Packet \d+ resent/.test(text))
  expect(resends.length).toBeGreaterThan(0)
  expect(resends.filter((text) => !text.endsWith('In fact it was not lost.'))).toEqual([])
})

test('a refusal and an eviction are told with their causes, and so are the resends that follow', () => {
  const { sentences } = sentencesOf(overrun())
  expect(sentences.filter((text) => /^Packet [45] /.test(text))).toEqual([
    expect.stringMatching(/^Packet 5 refused .*: 4.25 KiB waits for an earlier packet\./),
    expect.stringMatching(/^Packet 4 evicted .* when packet 1 arrived/),
    expect.stringMatching(/^Packet 4 resent .* the receiver discarded it for lack of room\.$/),
    expect.stringMatching(/^Packet 5 resent .* the receiver discarded it for lack of room\.$/),
  ])
})

test('a window probe is refused because the application has not read', () => {
  const { sentences } = sentencesOf(over([[1, 20]], { receiveBufferBytes: 3 * 1452, readRateMbps: 0 }))
  expect(sentences).toContainEqual(
    expect.stringMatching(/^Packet 4 refused .*: 4.25 KiB waits for the application\./),
  )
})
