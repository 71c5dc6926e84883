import { describe, expect, test } from 'vitest'
import { recordRun } from '../../../experiments/simulate.ts'
import { decisionsOf, over } from '../../testing/runs.ts'
import { EACH_PACKET, M, opened } from '../../testing/script.ts'
import { rateMbps, valueAt } from '../../../run/series.ts'
import { PathState, RateState } from '../../../run/codes.ts'
import { parallelPaths } from '../../../scenario/presets/parallel-paths.ts'
import { EmulatedWindow } from './emulated-window.ts'
import { PathRate } from './path-rate.ts'
import { RateSmoother } from './rate-smoother.ts'

describe('the emulated window', () => {
  const RTT = 100
  const after = (...sequence) => {
    const window = new EmulatedWindow(6)
    for (const number of sequence) window.onArrival(number, 0, Infinity)
    return window
  }

  test('grows by a packet each arrival up to its threshold, and then by one a round', () => {
    expect(after(1, 2, 3, 4)).toMatchObject({ state: RateState.SlowStart, packets: 4 })
    expect(after(1, 2, 3, 4, 5, 6, 7, 8)).toMatchObject({ state: RateState.Avoidance, packets: 7 + 1 / 7 })
  })

  test('freezes at a gap, and makes up for it if the hole is filled', () => {
    expect(after(1, 2, 4)).toMatchObject({ state: RateState.Gap, packets: 2 })
    expect(after(1, 2, 4, 3)).toMatchObject({ state: RateState.SlowStart, packets: 4 })
  })

  test('halves a round trip after the third packet past a hole', () => {
    const window = after(1, 2, 3, 4, 6, 7, 8)
    expect(window.state).toBe(RateState.FastRecovery)
    window.advance(RTT, RTT, 10 * RTT)
    window.onArrival(9, RTT, Infinity)
    expect(window).toMatchObject({ state: RateState.Avoidance, packets: 2 })
  })

  test('starts again after an RTO of silence', () => {
    const window = after(1, 2, 3, 4)
    expect(window.advance(10 * RTT, RTT, 10 * RTT)).toBe(true)
    expect(window).toMatchObject({ state: RateState.Timeout, packets: 1 })
    window.advance(11 * RTT, RTT, 10 * RTT)
    expect(window.state).toBe(RateState.SlowStartReady)
  })
})

test('the smoother weighs a sample by Φ, or by Θ under heavy loss, and the last eight as the paper does', () => {
  const stepped = (lossRate) => {
    const smoother = new RateSmoother({
      rateWeight: 0.5,
      lossyRateWeight: 1,
      lossRateThreshold: 0.05,
      rateHistory: 8,
    })
    for (let round = 0; round < 8; round++) smoother.add(1, 0)
    return smoother.add(13, lossRate)
  }
  // The weights 1, 1, 1, 1, 0.8, 0.6, 0.4 and 0.2 add up to 6.
  expect([stepped(0), stepped(0.1)]).toEqual([expect.closeTo(2), expect.closeTo(3)])
})

describe('between the two ends', () => {
  const start = (setup) =>
    opened({ scheme: 'cmt-rev', profile: 'ns-2', paths: 2, options: EACH_PACKET, ...setup })
  const advise = (script, tsn, timestampNs, ratesMbps) => {
    const sack = script.deliver(tsn).take('SACK')
    sack.feedback = { ...sack.feedback, timestampNs, ratesMbps }
    script.hand(sack)
  }

  test('the receiver times a round from its SACK to the first packet that names it, and the sender learns only from SACKs', () => {
    const script = start({ paths: 1 }).wait(100).deliver(1)
    // The answer to the first heartbeat, at time 0, began the round. One packet in 100 ms is 0.12 Mbps.
    expect(script.receiver.control.paths[0].rateMbps).toBeCloseTo(0.12)
    expect(script.paths[0].advertisedRateMbps).toBe(0)
    expect(script.wire.at(-1).bytes).toBe(48 + 8)
    expect(script.deliver('SACK').paths[0].advertisedRateMbps).toBeCloseTo(0.12)
  })

  test('the path with the higher rate goes first, with a window of rate × RTT, and is paced', () => {
    const script = start().wait(100)
    script.sent()
    advise(script, 1, 1e9, [0.6, 1.2])
    expect(script.sent('DATA')).toEqual(['DATA 7 on 1', 'DATA 8 on 0'])
    expect(script.paths[1].cwndBytes).toBe(15_000)
    expect(script.wait(9).sent('DATA')).toEqual([])
    expect(script.wait(1).sent('DATA')).toEqual(['DATA 9 on 1'])
  })

  test('advice that is older than the latest is ignored', () => {
    const script = start()
    advise(script, 1, 2e9, [1, 2])
    advise(script, 2, 1e9, [5, 5])
    expect(script.paths.map((path) => path.advertisedRateMbps)).toEqual([1, 2])
  })

  test('at most one path is set aside in an RTT', () => {
    const script = start({ paths: 3, windows: [1, 1, 5], receiveBufferBytes: 7 * M })
    for (const tsn of [3, 4, 5, 6, 7]) advise(script, tsn, 1e9, [0.1, 0.2, 2])
    const setAside = () => script.paths.filter((path) => path.state === PathState.SetAside).length
    expect(setAside()).toBe(1)
    script.wait(100).association.sender.wake()
    expect(setAside()).toBe(2)
  })

  test('blocking sets the lowest rate aside and probes it, but never the last path', () => {
    const script = start({ windows: [1, 5], receiveBufferBytes: 6 * M })
    for (const tsn of [2, 3, 4, 5]) advise(script, tsn, 1e9, [0.1, 2])
    expect(script.sent('HEARTBEAT')).toEqual(['HEARTBEAT on 0', 'HEARTBEAT on 0'])
    advise(script.wait(500), 6, 1e9, [0.1, 2])
    expect(script.paths.map((path) => path.state)).toEqual([PathState.SetAside, PathState.Active])
  })
})

const change = (atSeconds, bandwidthMbps) => ({ atSeconds, link: 'p1', set: { bandwidthMbps } })

test.each(['rfc9260', 'ns-2'])('the rate follows a step down and up within two seconds (%s)', (profile) => {
  const run = recordRun(
    over([[4, 30]], { scheme: 'cmt-rev', profile }, { events: [change(10, 1), change(20, 4)] }),
  )
  for (const [seconds, bandwidthMbps] of [
    [9, 4],
    [12, 1],
    [19, 1],
    [22, 4],
    [29, 4],
  ]) {
    const ratio = valueAt(run.overview.flows[0].paths[0].advertisedRateMbps, seconds) / bandwidthMbps
    expect(Math.abs(ratio - 1)).toBeLessThan(0.3)
  }
})

test.each(['rfc9260', 'ns-2'])('a bad path is set aside, and taken back once it is good (%s)', (profile) => {
  const run = recordRun(
    over(
      [
        [1, 30],
        [2, 30],
      ],
      { scheme: 'cmt-rev', profile },
      { durationSeconds: 45, events: [change(10, 0.05), change(30, 4)] },
    ),
  )
  const [bad, good] = run.overview.flows[0].paths
  const changes = decisionsOf(run, 'PathStateChange')
  expect(changes).toMatchObject([
    { path: 0, a: PathState.SetAside },
    { path: 0, a: PathState.Active },
  ])
  expect(changes.map(({ seconds }) => Math.floor(seconds / 5) * 5)).toEqual([10, 30])
  expect(rateMbps(good.arrivedBytes, 20, 30)).toBeGreaterThan(1.8)
  expect(rateMbps(bad.arrivedBytes, 35, 45)).toBeGreaterThan(2)
})

describe.each(['rfc9260', 'ns-2'])('once blocking is over (%s)', (profile) => {
  const run = (paths, loss) =>
    recordRun(
      parallelPaths(
        paths.map(([bandwidthMbps, delayMs]) => ({ bandwidthMbps, delayMs, loss })),
        { scheme: 'cmt-rev', profile },
        { durationSeconds: 60 },
      ),
    )

  test('like paths are both used again, and carry more than one could', () => {
    const lossy = run(Array(2).fill([1, 45]), { model: 'uniform', rate: 0.01 })
    const returns = decisionsOf(lossy, 'PathStateChange').filter(
      ({ a, c }) => a === PathState.Active && c > 0,
    )
    expect(returns.length).toBeGreaterThan(5)
    expect(Math.max(...returns.map(({ c }) => c))).toBeLessThanOrEqual(65_536)
    for (const path of lossy.summary.flows[0].paths) expect(path.throughputMbps).toBeGreaterThan(0.7)
  })

  test('a far slower path stays aside, as 10 Mbps × its RTT of over 0.28 s would not fit the buffer', () => {
    const unlike = run([
      [0.05, 20],
      [10, 20],
    ])
    expect(decisionsOf(unlike, 'PathStateChange').at(-1)).toMatchObject({ path: 0, a: PathState.SetAside })
    expect(unlike.summary.flows[0].goodputMbps).toBeGreaterThan(8.5)
  })
})

test('the receiver gives a new RTT seven eighths of the weight (eq. 1)', () => {
  const rate = new PathRate({
    ...{ rateWeight: 1, lossRateThreshold: 1, rateHistory: 1, initialSsthreshBytes: 65_536 },
    ...{ rtoInitialSeconds: 3, rtoMinSeconds: 1, rtoMaxSeconds: 60 },
  })
  const round = (pathSequence, fromMs, toMs) =>
    rate.onArrival({ roundId: rate.announceRound(fromMs * 1e6), pathSequence, bytes: 15_000 }, toMs * 1e6)
  round(1, 0, 100)
  round(2, 100, 280)
  // A window of two packets, over 100/8 + 180 × 7/8 = 170 ms.
  expect(rate.rateMbps).toBeCloseTo((2 * 12) / 170, 5)
})
