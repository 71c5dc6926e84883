import { describe, expect, test } from 'vitest'
import { recordRun } from '../../experiments/simulate.ts'
import { Chunk, EventKind, Limit, PathState } from '../../run/codes.ts'
import { valueAt } from '../../run/series.ts'
import { estimatePackets } from '../simulation/workload.ts'
import { decisionsOf, over, resultOf } from '../testing/runs.ts'
import { EACH_PACKET, opened, PAYLOAD } from '../testing/script.ts'

describe('three chunks over 1 Mbps and 10 ms, the second of which is lost once', () => {
  // The handshake is 260 bytes and four crossings. Then a chunk takes 12 ms to send, and a SACK about 0.4.
  const OPEN = 0.04208
  /** Of the first SACK, which restarts T3. */
  const ACKED = OPEN + 0.022 + 0.010384
  const events = [{ atSeconds: 0, link: 'p1', drop: { tsn: 2 } }]
  const flow = {
    scheme: 'sctp',
    transferBytes: 3 * PAYLOAD,
    sendBufferBytes: 9000,
    options: { ...EACH_PACKET, streams: 1 },
  }
  const run = () => recordRun(over([[1, 10]], flow, { durationSeconds: 2, events }))
  const at = (series, seconds) =>
    Object.fromEntries(
      Object.entries(series).flatMap(([name, each]) =>
        name === 'paths' ? [] : [[name, valueAt(each, seconds, NaN)]],
      ),
    )
  const near = (value) => expect.closeTo(value, 3)

  test('the summary', () => {
    const done = ACKED + 1 + 0.022
    const waitedMs = 1000 * (done - OPEN)
    expect(run().summary.flows[0]).toMatchObject({
      ...{ deliveredBytes: 4356, retransmissions: 1, needlessRetransmissions: 0, timeouts: 1, sacksSent: 3 },
      ...{
        completionSeconds: near(done),
        abortedSeconds: null,
        receiveWindowBlockedShare: 0,
        capacityMbps: 1,
      },
      ...{
        goodputMbps: near(0.034848 / done),
        utilisation: near(0.034848 / done),
        throughputMbps: near(0.034848 / done),
      },
      ...{ peakOutOfOrderOffset: 1, meanOutOfOrderOffset: near(1 / 3) },
      ...{ meanPacketDelayMs: near((22 + 46 + 22) / 3), meanDeliveryDelayMs: near((22 + 2 * waitedMs) / 3) },
      paths: [{ dataPacketsSent: 4, cwndCuts: 1, meanRttMs: near(32.384), rtoMs: 2000 }],
    })
  })

  test('the gauges while the hole stands, and after', () => {
    const { overview, settings } = run()
    const [series] = overview.flows
    expect(settings[0].chunkBytes).toBe(PAYLOAD)
    expect(at(series, 0.5)).toMatchObject({
      ...{ nextTsn: 4, cumulativeTsn: 1, highestTsn: 3, heldBytes: PAYLOAD, unreadBytes: 0, sacksSent: 2 },
      ...{
        advertisedWindowBytes: 65_536 - PAYLOAD,
        peerWindowBytes: 65_536 - 2 * PAYLOAD,
        sendBufferBytes: 2 * PAYLOAD,
      },
      ...{ deliveredBytes: PAYLOAD, outOfOrderOffset: 1, packetDelayMs: 46, deliveryDelayMs: 22 },
      ...{ retransmissions: 0, needlessRetransmissions: 0, zone: NaN },
    })
    expect(at(series.paths[0], 0.5)).toMatchObject({
      ...{ cwndBytes: 5872, ssthreshBytes: 2 ** 30, flightBytes: 1468, srttMs: near(32.384), rtoMs: 1000 },
      ...{
        limit: Limit.NothingToSend,
        state: PathState.Active,
        arrivedBytes: 2 * PAYLOAD,
        windowLimitBytes: NaN,
      },
    })
    expect(at(series.paths[0], OPEN + 0.001).srttMs).toBeNaN()
    expect(at(series, 2)).toMatchObject({ retransmissions: 1, heldBytes: 0, cumulativeTsn: 3 })
    expect(at(series.paths[0], 2)).toMatchObject({ limit: Limit.Closed, flightBytes: 0 })
  })

  test('the rows', () => {
    const { events } = run().detail
    const rows = [...events.kind.keys()].filter(
      (row) => events.tsn[row] === 2 && events.chunk[row] === Chunk.DATA,
    )
    expect(rows.map((row) => [events.kind[row], events.a[row]])).toEqual([
      [EventKind.Send, 0],
      [EventKind.ReportedMissing, 1],
      [EventKind.Send, 1],
      [EventKind.Delivered, PAYLOAD],
    ])
    expect(decisionsOf(run(), 'Completed')).toMatchObject([{ a: 4356 }])
  })
})

test('a slow reader shows in the gauges as each chunk comes and goes, also between SACKs', () => {
  const flow = { scheme: 'cmt', profile: 'ns-2', transferBytes: PAYLOAD, readRateMbps: 0.11616 }
  const { overview, settings } = recordRun(over([[1, 10]], flow, { durationSeconds: 1 }))
  const { seconds, values } = overview.flows[0].unreadBytes
  expect([[...values], seconds[2] - seconds[1], settings[0].chunkBytes]).toEqual([
    [0, 1468, 0],
    expect.closeTo(0.1, 6),
    1468,
  ])
})

test('a closed window is timed from when it closes until it opens', () => {
  const script = opened({ receiveBufferBytes: 2 * PAYLOAD, chunks: 3, options: EACH_PACKET }).wait(300)
  const { stallClock } = script.association.sender
  expect([stallClock.totalNs, script.decided('Stall')]).toMatchObject([3e8, [{ tsn: 1, a: 2904, b: 2904 }]])
  script.acknowledge(1).wait(300)
  expect([stallClock.totalNs, script.decided('StallEnd')]).toMatchObject([3e8, [{ a: 300 }]])
})

test('each path says what holds it back', () => {
  const limits = (setup) => opened({ paths: 2, ...setup }).paths.map(({ limit }) => limit)
  expect(limits({})).toEqual([Limit.Cwnd, Limit.Unused])
  expect(limits({ scheme: 'cmt', windows: [9, 3] })).toEqual([Limit.Free, Limit.Cwnd])
  expect(limits({ scheme: 'cmt', chunks: 3 })).toEqual([Limit.NothingToSend, Limit.NothingToSend])
  expect(limits({ chunks: 3 })).toEqual([Limit.NothingToSend, Limit.Unused])
  expect(limits({ scheme: 'cmt', sendBufferBytes: 6000 })).toEqual([Limit.Cwnd, Limit.SendBuffer])
  expect(limits({ scheme: 'cmt', receiveBufferBytes: 6000 })).toEqual([Limit.Cwnd, Limit.ReceiveWindow])
  const failed = opened({ paths: 2, options: { pathMaxRetransmits: 0 } }).wait(1000)
  expect(failed.paths[0].limit).toBe(Limit.PathDown)
})

test('a path that is taken out says so, and gets nothing until it is put back', () => {
  const script = opened({ scheme: 'cmt', paths: 2, options: EACH_PACKET })
  script.sent()
  script.association.apply({ activePaths: [1] })
  expect(script.decided('PathStateChange')).toMatchObject([
    { path: 0, a: PathState.Excluded, b: PathState.Active },
  ])
  expect(
    script
      .round()
      .sent('DATA')
      .filter((packet) => packet.endsWith('on 0')),
  ).toEqual([])
  script.association.apply({ activePaths: [0, 1] })
  expect(script.sent('DATA')[0]).toMatch(/on 0$/)
})

test.each([
  ['the bandwidth', [[1.2, 10]], {}, 2 * 3000],
  ['the window', [[120, 100]], { receiveBufferBytes: 10 * PAYLOAD }, 2 * 3000],
  ['the transfer', [[1.2, 10]], { transferBytes: 100 * PAYLOAD }, 2 * 200],
  ['a late start', [[1.2, 10]], { startSeconds: 20 }, 2 * 1000],
])('the estimate of a run’s packets follows %s, and is not below the run', (_, paths, flow, packets) => {
  const scenario = over(paths, { scheme: 'sctp', ...flow })
  const {
    sacksSent,
    paths: [{ dataPacketsSent }],
  } = resultOf(scenario)
  // And a heartbeat with its answer.
  expect(Math.abs(estimatePackets(scenario) - packets - 1)).toBeLessThanOrEqual(1)
  expect(sacksSent + dataPacketsSent).toBeLessThan(packets)
})

test('under SMT the gauges hold the zone, its threshold and each pivot', () => {
  const [series] = recordRun(over([[1, 10]], { scheme: 'smt-afr' }, { durationSeconds: 0.2 })).overview.flows
  const names = ['zone', 'interPathThreshold', 'pivot0', 'pivot1', 'pivot2']
  expect(names.map((name) => valueAt(series[name], 0.2))).toEqual([3, 6, 0.4, 0.6, 0.8])
})

test('the reports of a late chunk are recorded, and on the fastest path only up to the threshold', () => {
  const reportsOf = (rttsMs) => {
    const script = opened({
      scheme: 'smt-mfr',
      profile: 'ns-2',
      windows: [1, 6],
      chunks: 7,
      rttsMs,
      options: EACH_PACKET,
    })
    const [reports, rows] = [[], script.world.rows]
    const addChunkEvent = (kind, _flow, _path, _tsn, _intra, inter) =>
      kind === EventKind.ReportedMissing && reports.push(inter)
    script.world.rows = new Proxy({ addChunkEvent }, { get: (own, name) => own[name] ?? rows[name] })
    script.acknowledge(2, 3, 4, 5, 6)
    return reports
  }
  expect([reportsOf([250, 50]), reportsOf([50, 250])]).toEqual([
    [1, 2, 3],
    [1, 2, 3],
  ])
})

test('a rescue that fills the fast path’s window leaves that path held by cwnd', () => {
  const setup = {
    scheme: 'cmt',
    profile: 'ns-2',
    windows: [1, 1],
    rttsMs: [250, 50],
    receiveBufferBytes: 3 * 1468,
  }
  const script = opened({
    ...setup,
    options: { ...EACH_PACKET, scheduler: 'min-rtt', initialSsthreshBytes: 1 },
  })
  for (const tsn of [1, 3, 4]) {
    script.paths[1].partialBytesAcked = -1e6
    script.acknowledge(tsn)
  }
  expect([script.decided('Resend').length, script.paths[1].limit]).toEqual([1, Limit.Cwnd])
})

describe('no rate exceeds its link', () => {
  test('though copies go on arriving after a transfer is complete', () => {
    const flow = { scheme: 'smt-mfr-1', receiveBufferBytes: 2 ** 20, transferBytes: 2 ** 22 }
    const scenario = over(
      [
        [20, 10],
        [2, 15],
      ],
      flow,
    )
    scenario.links[1].queuePackets = 200
    const { throughputMbps } = resultOf(scenario).paths[1]
    expect(throughputMbps).toBeLessThanOrEqual(2 * (1452 / 1500))
    expect(throughputMbps).toBeGreaterThan(1.7)
  })

  test('though a queue drains after cross traffic has stopped', () => {
    const ends = { id: 'cross', from: 'A', to: 'B', startSeconds: 0, stopSeconds: 1 }
    const flows = [{ ...ends, kind: 'cbr', rateMbps: 10, packetBytes: 1000 }]
    expect(resultOf({ ...over([[1, 0]]), flows }).goodputMbps).toBeCloseTo(1, 6)
  })
})
