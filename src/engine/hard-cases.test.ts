import { max, pairs } from 'd3-array'
import { describe, expect, test } from 'vitest'
import { recordRun } from '../experiments/simulate.ts'
import { Chunk, EventKind, ResendCause } from '../run/codes.ts'
import { rateMbps } from '../run/series.ts'
import { parallelPaths } from '../scenario/presets/parallel-paths.ts'
import { runUnderWatch } from './testing/invariants.ts'
import { decisionsOf, over, resultOf } from './testing/runs.ts'

const KIB = 1024
/** Of a packet of 1500 bytes. */
const PAYLOAD_SHARE = 1452 / 1500
const twice = (mbps, ms, loss?) => [0, 1].map(() => [mbps, ms, loss])
const FAST_AND_FAR = [
  [10, 10],
  [1, 100],
]
const set = (atSeconds, link, changes) => ({ atSeconds, link, set: changes })
const outage = (link, from, to) => [set(from, link, { up: false }), set(to, link, { up: true })]
const watched = (scenario) => runUnderWatch(scenario).flows[0]

function timesOf({ detail: { events } }, kind, chunk = Chunk.DATA, path?) {
  return events.seconds.filter(
    (_, row) =>
      events.kind[row] === kind &&
      events.chunk[row] === chunk &&
      (path ?? events.path[row]) === events.path[row],
  )
}
const longestPause = (run) => max(pairs(timesOf(run, EventKind.Delivered), (a, b) => b - a))

describe('resends and skipped chunks keep their room in the window', () => {
  test('ODS fills two equal links', () => {
    const flow = { receiveBufferBytes: 256 * KIB, options: { scheduler: 'ods' } }
    expect(watched(over(twice(1, 20), flow, { durationSeconds: 120 })).goodputMbps).toBeGreaterThan(
      0.98 * 2 * PAYLOAD_SHARE,
    )
  })

  test('SMOS under SMT gets well over one of two equal links', () => {
    const flow = { scheme: 'smt-amfr', options: { scheduler: 'smos' } }
    expect(watched(over(twice(2, 5), flow, { durationSeconds: 120 })).goodputMbps).toBeGreaterThan(2.8)
  })

  test('SMT never overruns the receiver', () => {
    const flow = { scheme: 'smt-amfr', receiveBufferBytes: 256 * KIB }
    expect(
      watched(
        over(
          [
            [1, 45],
            [5, 100],
          ],
          flow,
          { durationSeconds: 30 },
        ),
      ).goodputMbps,
    ).toBeGreaterThan(3.9)
  })
})

describe('sending ahead', () => {
  test.each(['smos', 'ods'])('%s leaves no chunk behind that every path has passed', (scheduler) => {
    const scenario = over(
      twice(1, 20),
      { receiveBufferBytes: 4096 * KIB, options: { scheduler } },
      { durationSeconds: 30 },
    )
    expect(watched(scenario).goodputMbps).toBeGreaterThan(1.8)
    // A full queue takes 0.6 s. A chunk that it drops twice waits for that twice, and for a timeout.
    expect(longestPause(recordRun(scenario))).toBeLessThan(4)
  })

  test('leaves no more holes than a SACK can report', () => {
    const paths = [
      [0.5, 2, 50],
      [2, 20, 200],
      [2, 20, 50],
      [0.2, 100, 50],
    ].map(([bandwidthMbps, delayMs, queuePackets]) => ({ bandwidthMbps, delayMs, queuePackets }))
    const flow = {
      scheme: 'smt-mfr',
      profile: 'ns-2',
      receiveBufferBytes: 4096 * KIB,
      options: { scheduler: 'qa' },
    }
    expect(watched(parallelPaths(paths, flow, { durationSeconds: 30 })).goodputMbps).toBeGreaterThan(0.5)
  })

  test.each(['cmt-naive', 'smt-mfr'])('under %s, a chunk that left earlier does not overtake', (scheme) => {
    const flow = {
      scheme,
      receiveBufferBytes: 4096 * KIB,
      options: { scheduler: 'smos', initialSsthreshBytes: 64 * KIB },
    }
    expect(resultOf(over(twice(5, 100), flow, { durationSeconds: 20 })).needlessRetransmissions).toBeLessThan(
      50,
    )
  })
})

describe('a fast path beside a far one', () => {
  test('BLEST leaves the far one alone, though its only chunks were rescued and gave no RTT', () => {
    expect(resultOf(over(FAST_AND_FAR, { options: { scheduler: 'blest' } })).goodputMbps).toBeGreaterThan(
      0.99 * 10 * PAYLOAD_SHARE,
    )
  })

  test('minRTT hears at once of the room that its rescue has freed', () => {
    expect(resultOf(over(FAST_AND_FAR, { options: { scheduler: 'min-rtt' } })).goodputMbps).toBeGreaterThan(5)
  })

  test('minRTT also rescues a chunk that holds up the send buffer', () => {
    const flow = {
      receiveBufferBytes: 4096 * KIB,
      sendBufferBytes: 64 * KIB,
      options: { scheduler: 'min-rtt' },
    }
    const resends = decisionsOf(over(FAST_AND_FAR, flow, { durationSeconds: 5 }), 'Resend')
    expect(resends[0]).toMatchObject({ a: ResendCause.Rescue, path: 0, b: 1 })
  })
})

describe('timeouts and heartbeats', () => {
  test.each(['sctp', 'cmt', 'smt-amfr'])(
    '%s: a timeout in fast recovery is followed by slow start',
    (scheme) => {
      const run = { durationSeconds: 30, events: outage('p1', 0.65, 0.95) }
      expect(
        watched(over([[10, 20]], { scheme, receiveBufferBytes: 1024 * KIB }, run)).goodputMbps,
      ).toBeGreaterThan(9)
    },
  )

  test('a backup path that carries only resends gets heartbeats, which keep its RTO down', () => {
    const run = recordRun(over(twice(2, 20, 0.05), { scheme: 'sctp' }, { durationSeconds: 600, seed: 2 }))
    // One in 31 s or so.
    expect(timesOf(run, EventKind.Send, Chunk.HEARTBEAT, 1).length).toBeGreaterThanOrEqual(15)
    expect(run.summary.flows[0].goodputMbps).toBeGreaterThan(0.95)
  })

  test('26 losses in a row end after about 126 s, as in usrsctp', () => {
    const loss = { model: 'list', packets: Array.from({ length: 26 }, (_, index) => 20 + index) }
    const flow = { scheme: 'sctp', transferBytes: 145_200, options: { initialSsthreshBytes: 76_860 } }
    const scenario = parallelPaths([{ bandwidthMbps: 2, delayMs: 45, loss }], flow, { durationSeconds: 600 })
    expect(Math.abs(watched(scenario).completionSeconds - 126)).toBeLessThan(5)
  })

  test.each([false, true])('an outage of 25 s on both paths is survived (PF %s)', (potentiallyFailed) => {
    const events = [...outage('p1', 5, 30), ...outage('p2', 5, 30)]
    const run = recordRun(
      over(twice(2, 20), { options: { potentiallyFailed } }, { durationSeconds: 120, events }),
    )
    expect(run.summary.flows[0].abortedSeconds).toBeNull()
    expect(rateMbps(run.overview.flows[0].deliveredBytes, 110, 120)).toBeGreaterThan(1.9)
  })

  test('under ns-2 no DATA leaves until every path has answered: at 9.27 s, and done at 11.81 s as in ns-2', () => {
    const paths = [0, 1].map(() => ({ bandwidthMbps: 10, delayMs: 45, queuePackets: 49 }))
    const options = { retransmitPolicy: 'ssthresh', initialSsthreshBytes: 16_000 }
    const events = [0, 3.160147].map((atSeconds) => ({ atSeconds, link: 'p1', drop: { chunk: 'HEARTBEAT' } }))
    const run = recordRun(
      parallelPaths(
        paths,
        { profile: 'ns-2', transferBytes: 1_452_000, options },
        { durationSeconds: 20, events },
      ),
    )
    expect(timesOf(run, EventKind.Send)[0]).toBeCloseTo(9.27, 2)
    expect(run.summary.flows[0].completionSeconds).toBeCloseTo(11.81, 2)
  })
})

describe('a change of rate', () => {
  test('a dip of 0.1 s pauses the transfer for 0.1 s', () => {
    const events = [set(5, 'p1', { bandwidthMbps: 0.001 }), set(5.1, 'p1', { bandwidthMbps: 10 })]
    expect(
      longestPause(recordRun(over([[10, 10]], { scheme: 'sctp' }, { durationSeconds: 8, events }))),
    ).toBeCloseTo(0.1, 2)
  })

  test.each([
    [0.1, 0.006 + 0.06],
    [2, 0.006 + 0.003],
  ])('a packet that is half sent at 1 Mbps sends the rest at %s Mbps', (bandwidthMbps, seconds) => {
    const scenario = over(
      [[1, 10]],
      {},
      { durationSeconds: 1, events: [set(0.006, 'p1', { bandwidthMbps })] },
    )
    const source = {
      id: 'one',
      kind: 'cbr',
      from: 'A',
      to: 'B',
      rateMbps: 0.001,
      packetBytes: 1500,
      startSeconds: 0,
    }
    const { detail, summary } = recordRun({ ...scenario, flows: [source] })
    expect(detail.hops.arriveSeconds[0]).toBeCloseTo(seconds + 0.01, 9)
    expect(summary.links[0].forward.utilisation).toBeCloseTo(seconds, 9)
  })
})

test('with an ample buffer, SMT copies nearly every chunk of the longer path, and gets less than CMT', () => {
  const paths = [
    [20, 10],
    [20, 50],
  ]
  const [smt, cmt] = ['smt-amfr', 'cmt'].map((scheme) =>
    resultOf(over(paths, { scheme, receiveBufferBytes: 4096 * KIB }, { durationSeconds: 30 })),
  )
  expect(smt.needlessRetransmissions / smt.paths[1].dataPacketsSent).toBeGreaterThan(0.9)
  expect([smt.goodputMbps, cmt.goodputMbps].map(Math.round)).toEqual([19, 26])
})
