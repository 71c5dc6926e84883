import { range } from 'd3'
import { expect, test } from 'vitest'
import { over } from '../../../engine/testing/runs.ts'
import { recordRun } from '../../../experiments/simulate.ts'
import { happeningsOf } from '../../../run/queries/happenings.ts'
import { adjacentStop, keyMoments } from '../../../run/queries/key-moments.ts'
import { PRESETS } from '../../../scenario/presets/index.ts'
import { sceneOf, wordsOf } from '../pipes/testing/frames.ts'
import { sentenceAt } from './sentence.ts'

const preset = (name) => PRESETS.find((each) => each.name === name).scenario

function textAt(run, seconds) {
  const { start, cost = '' } = sentenceAt({ run, flowIndex: 0 }, seconds)
  return start + cost
}

/** Each sentence that shows, in turn. */
function storyOf(run) {
  const texts = range(0, run.simulatedSeconds, run.simulatedSeconds / 2000).map((seconds) =>
    textAt(run, seconds),
  )
  return texts.filter((text, index) => text !== texts[index - 1])
}

const blocked = recordRun(preset('buffer-blocking'))

test('a blocked run keeps one sentence, whose figure is that of the capacity account', () => {
  const story = storyOf(blocked)
  expect(story.length).toBeLessThanOrEqual(4)
  const [, percent] =
    /^The buffer fills with packets that wait for the slower Path 1, so Path 2 goes unused (\d+)% of the time\.$/.exec(
      story.at(-1),
    )
  expect(textAt(blocked, 2)).toBe(story.at(-1))
  // The first second or so of the 20 is not blocked.
  const overRun = 100 * blocked.summary.flows[0].paths[1].capacityShares.receiveWindow
  expect(percent - overRun).toBeGreaterThan(0)
  expect(percent - overRun).toBeLessThan(0.1 * overRun)
})

test('two equal paths raise no alarm, though their window is often closed', () => {
  const run = recordRun(preset('healthy'))
  expect(run.summary.flows[0].receiveWindowBlockedShare).toBeGreaterThan(0.5)
  expect(
    range(0, 20, 0.01).filter((seconds) => sentenceAt({ run, flowIndex: 0 }, seconds).isAlarming),
  ).toHaveLength(0)
  expect(textAt(run, 10)).toMatch(/^Both paths are full nearly all the time/)
})

const UNEVEN = [
  [0.2, 45],
  [1, 45],
]
const cut = (...links) => ({ events: links.map((link) => ({ atSeconds: 3, link, set: { up: false } })) })

test.each([
  [
    'copies',
    UNEVEN,
    { scheme: 'smt-amfr', profile: 'ns-2' },
    {},
    /^Both paths are full .* the time, and \d+% of the capacity carries copies of late/,
  ],
  // 64 KiB in a round trip of 90 ms is 5.8 Mbps.
  [
    'a small buffer',
    [[10, 45]],
    {},
    {},
    /^The packets on their way take up the whole receive window, so Path 1 goes unused 4\d%/,
  ],
  // 0.4 Mbps of payload is 41% of the link.
  [
    'a slow reader',
    [[1, 20]],
    { readRateMbps: 0.4 },
    {},
    /that the application has not read, so Path 1 goes unused 5\d%/,
  ],
  // 12 ms of sending and 20 of delay, but for the first, which waits for the handshake.
  [
    'timed messages',
    [[1, 20]],
    { messageIntervalMs: 100 },
    {},
    /^There is capacity to spare, and .* a message takes 3[23](\.\d)? ms/,
  ],
  ['a small send buffer', [[10, 45]], { sendBufferBytes: 16_384 }, {}, /^The send buffer is full, so/],
  [
    'random loss',
    [[10, 45, 0.03]],
    { receiveBufferBytes: 2 ** 20 },
    {},
    /^Losses keep the congestion window small/,
  ],
  // 1 of 1.2 Mbps.
  [
    'plain SCTP',
    UNEVEN,
    { scheme: 'sctp' },
    {},
    /^Path 2 is given no new data, so 83% of the capacity goes unused/,
  ],
  ['a backup', UNEVEN, { backupPaths: [0] }, {}, /^Path 1 is only a backup, so 17% of/],
  [
    'a cut that stalls',
    UNEVEN,
    {},
    cut('p1'),
    /^Path 1 is cut, and the buffer waits for .*, so Path 2 goes unused/,
  ],
  [
    'a cut that is survived',
    UNEVEN,
    { backupPaths: [0] },
    cut('p1'),
    /^Path 1 is cut, so Path 2 carries everything/,
  ],
  ['two cuts', UNEVEN, {}, cut('p1', 'p2'), /^Both paths are cut, so nothing gets through/],
  ['the end', UNEVEN, { transferBytes: 50_000 }, {}, /^The transfer is complete/],
  ['a late start', UNEVEN, { startSeconds: 9 }, {}, /^The transfer has not begun/],
])('the sentence tells of %s', (_, paths, flow, more, expected) => {
  expect(textAt(recordRun(over(paths, flow, { durationSeconds: 12, ...more })), 8)).toMatch(expected)
})

test('a path that comes back is no longer said to be unused', () => {
  const run = recordRun(preset('path-failure'))
  const { seconds } = run.overview.flows[0].paths[0].state
  expect(textAt(run, seconds.at(-1) - 0.01)).toContain('Path 1 goes unused')
  expect(textAt(run, seconds.at(-1) + 2)).toMatch(/^Both paths are full/)
})

test('no preset changes its sentence more than a few times for each event, or leaves out a figure', () => {
  for (const { name, scenario } of PRESETS) {
    const story = storyOf(recordRun({ ...scenario, durationSeconds: Math.min(20, scenario.durationSeconds) }))
    expect(story.length, name).toBeLessThanOrEqual(8 + 2 * scenario.events.length)
    expect(story.join(), name).not.toMatch(/undefined|NaN|Infinity| 0%/)
  }
})

test('the feed tells of the blocking once, and stepping stops where its gap is plain to see', () => {
  expect(happeningsOf(blocked, 0, 'stall')).toHaveLength(1)
  const stop = adjacentStop(blocked, 0, 'stall', 0, 1)
  expect(keyMoments(blocked, 0)).toContain(stop)
  expect(wordsOf(sceneOf(blocked.scenario, [940, 250, 1], { run: blocked }), stop)).toContain(
    'unused: the receive window was closed',
  )
  expect(adjacentStop(blocked, 0, 'stall', stop, 1)).toBeUndefined()
  expect(adjacentStop(blocked, 0, 'stall', 20, -1)).toBe(stop)
})

test('stepping stops at a copy that need not queue once it is in its pipe, and a step back undoes a step on', () => {
  const events = [{ atSeconds: 0, link: 'p1', drop: { chunk: 'DATA', tsn: 3 } }]
  const scenario = over([[1, 100]], { messageIntervalMs: 70 }, { durationSeconds: 2, events })
  const scene = sceneOf(scenario, [940, 250, 1])
  const stop = adjacentStop(scene.run, 0, 'resend', 0, 1)
  expect(wordsOf(scene, stop)).toContain('copy 3')
  expect(adjacentStop(scene.run, 0, null, adjacentStop(scene.run, 0, null, stop, -1), 1)).toBe(stop)
})
