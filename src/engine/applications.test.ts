import { describe, expect, test } from 'vitest'
import { recordRun } from '../experiments/simulate.ts'
import { Chunk, EventKind, PathState } from '../run/codes.ts'
import { bufferLevelsAt, slotsAt } from '../run/queries/buffer.ts'
import { windowRowAt } from '../run/queries/window.ts'
import { valueAt } from '../run/series.ts'
import { parseScenario } from './read-scenario.ts'
import { decisionsOf, over, resultOf } from './testing/runs.ts'

/** A byte takes 1 µs to send, and the handshake is over after 40.2 ms. */
const LINK = [8, 10]
const losing = (scenario, ...packets) => ({
  ...scenario,
  links: scenario.links.map((link) => ({ ...link, loss: { model: 'list', packets } })),
})

function rowsOf({ detail: { events } }, kind) {
  return [...events.kind.keys()]
    .filter(
      (row) => events.kind[row] === kind && (kind !== EventKind.Send || events.chunk[row] === Chunk.DATA),
    )
    .map((row) => ({
      seconds: events.seconds[row],
      tsn: events.tsn[row],
      bytes: events.bytes[row],
      path: events.path[row],
    }))
}
const column = (rows, name) => rows.map((row) => row[name])

describe('message size', () => {
  test.each([
    [1, 3, [52, 52, 52]],
    [101, 150, [152, 100]],
    [1453, 2906, [1500, 52, 1500, 52]],
    [3000, 4500, [1500, 1500, 144, 1500, 96]],
  ])('messages of %i bytes carry %i in these packets', (messageBytes, transferBytes, sizes) => {
    const run = recordRun(over([LINK], { messageBytes, transferBytes }))
    expect(column(rowsOf(run, EventKind.Send), 'bytes')).toEqual(sizes)
    expect(run.summary.flows[0].deliveredBytes).toBe(transferBytes)
  })

  test('on a busy link, 52 bytes of payload share each packet with 48 of headers', () => {
    const scenario = over([[0.2, 5]], { messageBytes: 52, receiveBufferBytes: 2000 }, { durationSeconds: 10 })
    const { capacityShares } = resultOf(scenario)
    expect(capacityShares.delivered).toBeCloseTo(0.52, 1.8)
    expect(capacityShares.overhead).toBeCloseTo(0.48, 1.8)
  })

  test.each([
    [{}, [1, 2, 3, 4, 5, 6]],
    [{ unordered: true }, [3, 4, 5, 6, 1, 2]],
    [{ streams: 2 }, [3, 4, 1, 2, 5, 6]],
  ])('with %o, a lost fragment holds up the right messages', (options, order) => {
    const run = recordRun(losing(over([LINK], { messageBytes: 1460, transferBytes: 4380, options }), 2))
    expect(column(rowsOf(run, EventKind.Delivered), 'tsn')).toEqual(order)
  })

  test.each(['rfc9260', 'ns-2'])('under %s, messages as large as the buffer get through', (profile) => {
    for (const options of [{}, { unordered: true, nrSack: true }, { streams: 3, scheduler: 'ods' }]) {
      const flow = { profile, options, messageBytes: 8000, receiveBufferBytes: 8000, transferBytes: 80_000 }
      const paths = [
        [8, 10, 0.05],
        [1, 40, 0.05],
      ]
      expect(resultOf(over(paths, flow, { durationSeconds: 100 })).deliveredBytes).toBe(80_000)
    }
  })

  test('a slow reader takes a message whole: 3000 bytes at 0.1 Mbps in 240 ms', () => {
    const run = recordRun(over([LINK], { messageBytes: 3000, transferBytes: 3000, readRateMbps: 0.1 }))
    const [{ seconds: readySeconds }] = rowsOf(run, EventKind.Ready)
    const waits = rowsOf(run, EventKind.Delivered).map(({ seconds }) => (seconds - readySeconds).toFixed(6))
    expect(waits).toEqual(['0.240000', '0.240000', '0.240000'])
  })

  test('part of a message is not out of order, but what lies behind a hole is', () => {
    const flow = { messageBytes: 3000, transferBytes: 3000, receiveBufferBytes: 8000 }
    const run = recordRun(losing(over([LINK], flow), 2))
    expect(column(slotsAt(run, 0, 0.06), 'state')).toEqual(['partial', 'coming', 'held'])
    expect(bufferLevelsAt(run, 0, 0.06)).toMatchObject({ partialBytes: 1452, heldBytes: 96, freeBytes: 6452 })
    // Two messages of three chunks, and one chunk of the third.
    expect(windowRowAt(run, 0, 0.06)).toMatchObject({ room: 4, unheard: 0, excess: 0 })
  })
})

describe('timed messages', () => {
  test('each takes the link’s delay and its own sending time, and nothing counts as blocked', () => {
    const result = resultOf(
      over([LINK], { messageBytes: 952, messageIntervalMs: 20 }, { durationSeconds: 1.005 }),
    )
    expect(result.messages).toEqual({ count: 48, undelivered: 1, meanDelayMs: 11, p95DelayMs: 11 })
    expect(result.receiveWindowBlockedShare).toBe(0)
    expect(result.capacityShares).toMatchObject({ receiveWindow: 0, congestionWindow: 0 })
  })

  test('one in fragments takes until its last: 1500 + 1500 + 144 bytes', () => {
    const run = recordRun(
      over([LINK], { messageBytes: 3000, messageIntervalMs: 100 }, { durationSeconds: 1 }),
    )
    expect(run.summary.flows[0].messages.meanDelayMs).toBeCloseTo(13.144, 9)
    expect(Math.max(...run.overview.flows[0].heldBytes.values)).toBe(0)
  })

  test('those that come faster than the link sends wait 1 ms longer each', () => {
    const flow = { messageBytes: 52, messageIntervalMs: 1, transferBytes: 2080 }
    const { messages } = resultOf(over([[0.4, 10]], flow))
    expect(messages).toEqual({ count: 40, undelivered: 0, meanDelayMs: 12 + 19.5, p95DelayMs: 12 + 37 })
  })

  test('those that never arrive count with their wait, in the summary and the gauge', () => {
    const events = [{ atSeconds: 0.5, link: 'p1', set: { up: false } }]
    const flow = { messageBytes: 952, messageIntervalMs: 100 }
    const run = recordRun(over([LINK], flow, { durationSeconds: 10, events }))
    const { messages } = run.summary.flows[0]
    expect(messages).toMatchObject({ count: 5, undelivered: 95 })
    // They have waited from 59.8 to 9459.8 ms.
    expect(messages.meanDelayMs).toBeCloseTo((5 * 11 + 95 * 4759.8) / 100, 0)
    expect(messages.p95DelayMs).toBeCloseTo(8959.8, 0)
    expect([0.5, 10].map((seconds) => valueAt(run.overview.flows[0].messageDelayMs, seconds))).toEqual([
      11, 9400,
    ])
  })

  test('a backlog of thousands is summed up as exactly', () => {
    const events = [{ atSeconds: 0.0401, link: 'p1', set: { bandwidthMbps: 0 } }]
    const { messages } = resultOf(over([LINK], { messageIntervalMs: 1 }, { durationSeconds: 10.04, events }))
    expect(messages).toMatchObject({ count: 0, undelivered: 10_000 })
    expect(messages.meanDelayMs).toBeCloseTo(5000.3, 0)
    expect(Math.abs(messages.p95DelayMs / 9500 - 1)).toBeLessThan(0.01)
  })
})

describe('a stop time', () => {
  test('lets the message that has begun finish, and then closes in order', () => {
    const run = recordRun(over([LINK], { messageBytes: 20_000, stopSeconds: 0.041 }))
    expect(run.summary.flows[0]).toMatchObject({ deliveredBytes: 20_000, abortedSeconds: null })
    const [[completed], [closed]] = [decisionsOf(run, 'Completed'), decisionsOf(run, 'Closed')]
    expect(closed.seconds).toBeGreaterThan(completed.seconds)
  })

  test('ends the lifetime of a flow that has nothing under way, and SHUTDOWN takes a round trip', () => {
    const run = recordRun(over([LINK], { messageBytes: 1000, messageIntervalMs: 500, stopSeconds: 2 }))
    expect(run.summary.flows[0]).toMatchObject({
      deliveredBytes: 4000,
      completionSeconds: 2,
      goodputMbps: 0.016,
    })
    expect(decisionsOf(run, 'Closed')[0].seconds).toBeCloseTo(2.02, 3)
  })

  test('before the handshake ends leaves nothing to send or complete', () => {
    const run = recordRun(over([LINK], { messageIntervalMs: 10, stopSeconds: 0.01 }))
    expect(run.summary.flows[0]).toMatchObject({ completionSeconds: null, messages: { meanDelayMs: null } })
    expect([rowsOf(run, EventKind.Send), decisionsOf(run, 'Closed').length]).toEqual([[], 1])
  })
})

describe('a backup path', () => {
  test.each(['cmt', 'sctp', 'cmt-rev'])(
    'under %s carries not even resends, but gets heartbeats',
    (scheme) => {
      const flow = { scheme, backupPaths: [0] }
      const { paths, retransmissions } = resultOf(
        over([LINK, [0.3, 10, 0.02]], flow, { durationSeconds: 35 }),
      )
      expect([paths[0].dataPacketsSent, retransmissions > 0]).toEqual([0, true])
      expect(paths[0].meanRttMs).toBeCloseTo(20.1, 0)
    },
  )

  test('takes over one RTO after the other fails, and stands by again when that answers', () => {
    const events = [1, 3].map((atSeconds) => ({ atSeconds, link: 'p1', set: { up: atSeconds === 3 } }))
    const flow = { backupPaths: [1], options: { potentiallyFailed: true } }
    const run = recordRun(
      over(
        [
          [1, 10],
          [1, 10],
        ],
        flow,
        { durationSeconds: 6, events },
      ),
    )
    const [takes, leaves, ...rest] = decisionsOf(run, 'PathStateChange').filter(({ path }) => path === 1)
    expect([takes.a, leaves.a, rest]).toEqual([PathState.Active, PathState.StandingBy, []])
    expect(takes.seconds).toBeCloseTo(2, 1)
    const times = column(
      rowsOf(run, EventKind.Send).filter(({ path }) => path === 1),
      'seconds',
    )
    expect([times[0], times.at(-1) <= leaves.seconds]).toEqual([takes.seconds, true])
  })
})

test.each([
  [{ messageBytes: 65_537 }, 'must fit the receive buffer of 65536 bytes'],
  [{ backupPaths: [2] }, 'found 2; allowed: 0 to 1'],
  [{ backupPaths: [1, 0] }, 'at least one must not be a backup'],
  [{ startSeconds: 2, stopSeconds: 1 }, 'the start (2 s) or later'],
])('%o is refused', (flow, message) => {
  expect(() => parseScenario(over([LINK, LINK], flow))).toThrow(message)
})
