import { describe, expect, test } from 'vitest'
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

describe('minRTT’s rescue', () => {
  /** TSNs 1 to 3 go on the fast path and the next on the slow one, and those after them fill the buffer. */
  const blocked = (slowWindow, rttsMs) => {
    const script = start('min-rtt', {
      windows: [slowWindow, 3],
      rttsMs,
      receiveBufferBytes: (slowWindow + 5) * M,
    })
    script.paths[0].ssthreshBytes = 6 * M
    return script.acknowledge(1, 2, 3)
  }

  test('copies a chunk only from a small window or a path four times as slow', () => {
    const copies = (window, slowMs) => blocked(window, [slowMs, 50]).decided('Resend').length
    expect([copies(12, 150), copies(8, 150) > 0, copies(12, 250) > 0]).toEqual([0, true, true])
  })

  test('halves cwnd, and ssthresh after slow start, once in each RTT of the fast path', () => {
    const script = blocked(12, [150, 50])
    expect([script.windows[0], script.paths[0].ssthreshBytes / M]).toEqual([6, 3])
    script.wait(20).association.sender.wake()
    expect(script.windows[0]).toBe(6)
    script.wait(30).association.sender.wake()
    expect([script.windows[0], script.paths[0].ssthreshBytes / M]).toEqual([3, 2])
  })

  test('counts each cut and each copy, for BLEST to learn from', () => {
    const script = blocked(8, [150, 50])
    const acts = script.decided('WindowCut').length + script.decided('Resend').length
    expect(script.association.sender.parts.scheduler.rescues).toBe(acts)
  })

  test('leaves alone a chunk that is on the fastest path', () => {
    const script = start('min-rtt', { windows: [3, 9], receiveBufferBytes: 4 * M }).acknowledge(2)
    expect([script.decided('WindowCut'), script.decided('Resend')]).toEqual([[], []])
  })
})

describe('BLEST’s estimate', () => {
  const usesSlowPath = (bufferPackets, rttsMs, options = {}) =>
    tsnsOn(start('blest', { rttsMs, receiveBufferBytes: bufferPackets * M }, options), 0).length > 0

  test('in slow start: three packets double for six rounds, 189 in all, times 1.2', () => {
    expect([227, 228].map((packets) => usesSlowPath(packets, [250, 50]))).toEqual([false, true])
  })

  test('in avoidance: six rounds of three packets and two more on average, times 1.2', () => {
    const options = { initialSsthreshBytes: M }
    expect([36, 38].map((packets) => usesSlowPath(packets, [250, 50], options))).toEqual([false, true])
  })

  test('does not apply between paths that differ by less than a packet', () => {
    expect(
      [
        [65, 50],
        [70, 50],
      ].map((rttsMs) => usesSlowPath(6, rttsMs)),
    ).toEqual([true, false])
  })

  test('λ falls by 0.01 for each RTT of the slow path without a rescue, down to 1', () => {
    const script = start('blest')
    const lambdaAfter = (ms) => (
      script.wait(ms).association.sender.wake(),
      script.association.sender.parts.scheduler.lambda
    )
    expect([100, 150, 100, 150].map(lambdaAfter)).toEqual([1.2, 1.19, 1.19, 1.18])
  })
})

test('a path’s rate starts as a window for each RTT, and moves a quarter of the way to each RTT’s acks', () => {
  const script = start('bas', { windows: [4], rttsMs: [100] })
  const { rates } = script.association.sender.parts.scheduler
  const packetsPerRtt = () => (rates.bytesPerNs(script.paths[0]) * 1e8) / M
  expect(packetsPerRtt()).toBeCloseTo(4)
  script.paths[0].timedTsn = 0
  script.acknowledge(1).wait(100).acknowledge(2)
  expect(packetsPerRtt()).toBeCloseTo(0.75 * 6 + 0.25 * 2)
})

test('smos draws paths in proportion to their rates', () => {
  const script = start('smos')
  const { parts } = script.association.sender
  for (const path of script.paths) path.hasRoom = true
  const draws = Array.from({ length: 3000 }, () => parts.scheduler.choosePath().index)
  expect(draws.filter((index) => index === 1).length / 3000).toBeCloseTo(5 / 6, 1.5)
})
