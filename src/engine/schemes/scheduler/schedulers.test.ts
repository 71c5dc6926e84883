import { expect, test } from 'vitest'
import { over, resultOf } from '../../testing/runs.ts'
import { EACH_PACKET, M, opened } from '../../testing/script.ts'
import { CutCause, ResendCause } from '../../../run/codes.ts'
import { SCHEMES } from '../table.ts'
import { SCHEDULERS } from './table.ts'

/** Path 0 has five times the round trip of path 1. */
const start = (scheduler, setup = {}, options = {}) =>
  opened({
    scheme: 'cmt',
    profile: 'ns-2',
    windows: [3, 3],
    rttsMs: [250, 50],
    options: { ...EACH_PACKET, scheduler, ...options },
    ...setup,
  })
const tsnsOn = (script, path) =>
  script.wire.filter(({ route }) => route.pathIndex === path).map(({ tsn }) => tsn)

test('fill gives each path its whole window in turn', () => {
  expect([0, 1].map((path) => tsnsOn(start('fill'), path))).toEqual([
    [1, 2, 3],
    [4, 5, 6],
  ])
})

test('round-robin alternates, and passes over a full window', () => {
  expect(tsnsOn(start('round-robin', { windows: [2, 4] }), 1)).toEqual([2, 4, 5, 6])
})

test('min-rtt fills the faster path first', () => {
  expect(tsnsOn(start('min-rtt'), 1)).toEqual([1, 2, 3])
})

test('min-rtt halves the window of a path that blocks the buffer, and resends its chunk', () => {
  const script = start('min-rtt', { windows: [4, 3], receiveBufferBytes: 9 * M }).acknowledge(
    1,
    2,
    3,
    8,
    9,
    10,
  )
  expect(script.decided('WindowCut')[0]).toMatchObject({ path: 0, a: CutCause.Rescue, c: 2 * M })
  expect(script.decided('Resend')[0]).toMatchObject({ tsn: 4, path: 1, a: ResendCause.Rescue })
})

test('blest uses the slow path only if the buffer can wait for it', () => {
  expect(tsnsOn(start('blest'), 0)).toEqual([])
  expect(tsnsOn(start('blest', { receiveBufferBytes: 1000 * M }), 0)).toEqual([4, 5, 6])
})

test.each(['bas', 'qa'])('%s binds about every sixth chunk to a path of a fifth the rate', (scheduler) => {
  const script = start(scheduler)
  expect(tsnsOn(script, 1)).toEqual([1, 2, 3])
  tsnsOn(script, 0).forEach((tsn, index) => expect(Math.abs(tsn - 6 * (index + 1))).toBeLessThanOrEqual(1))
  expect(tsnsOn(script, 0)).toHaveLength(3)
})

test('qa resends on the best path, where bas follows the policy', () => {
  const resendPath = (scheduler) => {
    const { state, parts } = start(scheduler, { windows: [4, 3] }).association.sender
    return parts.retransmitPolicy.choose(state.outstanding.at(1)).index
  }
  expect([resendPath('qa'), resendPath('bas')]).toEqual([1, 0])
})

test('ods leaves to the fast path what that can deliver first', () => {
  // The slow chunk needs 100 ms longer, in which the fast path sends its window twice more.
  expect([1, 0].map((path) => tsnsOn(start('ods'), path))).toEqual([
    [1, 2, 3],
    [10, 11, 12],
  ])
})

test('smos skips what the fast path delivers in half the slow round trip', () => {
  const script = start('smos')
  expect(tsnsOn(script, 1)).toEqual([1, 2, 3])
  expect(Math.min(...tsnsOn(script, 0))).toBeGreaterThan(7)
})

test('buffer splitting keeps a path to about its half of the buffer', () => {
  const onFirst = (bufferSplitting) =>
    tsnsOn(start('fill', { windows: [20, 20], receiveBufferBytes: 10 * M }, { bufferSplitting }), 0).length
  expect([onFirst(false), onFirst(true)]).toEqual([10, 6])
})

const COMBINATIONS = Object.entries(SCHEMES).flatMap(([scheme, { allowsScheduler }]) =>
  (allowsScheduler ? Object.keys(SCHEDULERS) : [undefined]).map((scheduler) => [scheme, scheduler]),
)

test.each(COMBINATIONS)('%s with %s completes a lossy transfer, each byte once', (scheme, scheduler) => {
  for (const profile of ['rfc9260', 'ns-2']) {
    const flow = { scheme, profile, transferBytes: 1_000_001, options: { scheduler } }
    const result = resultOf(
      over(
        [
          [1, 60, 0.05],
          [4, 15, 0.02],
          [0.3, 30, 0.01],
        ],
        flow,
        { durationSeconds: 600 },
      ),
    )
    expect(result.deliveredBytes).toBe(1_000_001)
    expect(result.completionSeconds).not.toBeNull()
    expect(result.retransmissions).toBeGreaterThan(0)
  }
})
