import { range } from 'd3-array'
import { describe, expect, test } from 'vitest'
import { recordRun, SERVICES, simulate } from '../../experiments/simulate.ts'
import { Chunk } from '../../run/codes.ts'
import { valueAt } from '../../run/series.ts'
import { parallelPaths, tcpFlow } from '../../scenario/presets/parallel-paths.ts'
import { copyState } from '../core/checkpoint.ts'
import { Simulation } from '../simulation/simulation.ts'
import { decisionsOf, resultOf } from '../testing/runs.ts'

const SEGMENT = 1460

/** A segment takes 1 ms to send and an ack 0.027 ms, so an idle round trip is 101.027 ms. */
function alone(flow = {}, link = {}, run = {}) {
  const network = parallelPaths(
    [{ bandwidthMbps: 12, delayMs: 50, ...link }],
    {},
    { durationSeconds: 2, ...run },
  )
  return { ...network, flows: [tcpFlow({ congestionControl: 'reno', ...flow })] }
}

const losing = (...packets) => ({ loss: { model: 'list', packets } })

function packetsOf(scenario, chunk) {
  const { hops } = recordRun(scenario).detail
  return range(hops.length)
    .filter((row) => hops.chunk[row] === chunk)
    .sort((a, b) => hops.packetId[a] - hops.packetId[b])
    .map((row) => ({
      ms: Math.floor(1000 * hops.enterSeconds[row]),
      segment: hops.tsn[row],
      attempt: hops.attempt[row],
      bytes: hops.bytes[row],
    }))
}

const resendsOf = (scenario) =>
  packetsOf(scenario, Chunk.TCP_DATA).flatMap(({ ms, segment, attempt }) => (attempt ? [[ms, segment]] : []))

test('ten segments leave at the start, and then two for each ack', () => {
  const sent = packetsOf(alone({ startSeconds: 1 }), Chunk.TCP_DATA).slice(0, 14)
  expect(sent.map(({ ms }) => ms)).toEqual([...Array(10).fill(1000), 1101, 1101, 1102, 1102])
  expect(sent.every(({ bytes }) => bytes === 1500)).toBe(true)
})

test('every segment is acked, with up to four SACK blocks', () => {
  const acks = packetsOf(alone({}, losing(1, 3, 5, 7, 9)), Chunk.TCP_ACK).slice(0, 5)
  expect(acks.map(({ segment, bytes }) => [segment, bytes])).toEqual(
    [52, 60, 68, 76, 76].map((bytes) => [0, bytes]),
  )
})

// The acks of 1 to 4 have taken the window to 14. That of 8 comes at 108 ms.
test.each([
  ['reno', 7],
  ['cubic', 9],
])('%s resends at the third SACK, and cuts a window of 14 to %i', (congestionControl, after) => {
  const scenario = alone({ congestionControl }, losing(5))
  expect(resendsOf(scenario)).toEqual([[108, 5]])
  expect(decisionsOf(scenario, 'WindowCut')).toMatchObject([{ tsn: 5, b: 14 * SEGMENT, c: after * SEGMENT }])
})

test('the first two SACKs each let a new segment go', () => {
  const sent = packetsOf(alone({}, losing(1)), Chunk.TCP_DATA).slice(10, 13)
  expect(sent.map(({ ms, segment }) => `${segment} at ${ms}`)).toEqual(['11 at 102', '12 at 103', '1 at 104'])
})

test('several losses in a window cost one cut and no timeout', () => {
  expect(resultOf(alone({}, losing(12, 13, 17, 25)))).toMatchObject({
    retransmissions: 4,
    cwndCuts: 1,
    timeouts: 0,
  })
})

test('after a recovery Reno adds a segment each round trip', () => {
  const { cwndBytes } = recordRun(alone({}, losing(5))).overview.flows[0].paths[0]
  expect((valueAt(cwndBytes, 1.96) - valueAt(cwndBytes, 0.95)) / SEGMENT).toBeCloseTo(10, -0.5)
})

describe('the retransmission timer', () => {
  const cut = (from, to) => ({
    durationSeconds: 20,
    events: [
      { atSeconds: from, link: 'p1', set: { up: false } },
      { atSeconds: to, link: 'p1', set: { up: true } },
    ],
  })

  test('waits 1 s at first and doubles, and only its first expiry lowers the threshold', () => {
    const scenario = alone({ stopSeconds: 8 }, {}, cut(0, 5))
    expect(resendsOf(scenario).slice(0, 5)).toEqual([
      [1000, 1],
      [3000, 1],
      [7000, 1],
      [7101, 2],
      [7101, 3],
    ])
    expect([...recordRun(scenario).overview.flows[0].paths[0].ssthreshBytes.values]).toEqual([5 * SEGMENT])
  })

  test('is three round trips after the first sample, and at least 200 ms more than one', () => {
    const rtoOver = (delayMs) => recordRun(alone({}, { delayMs })).overview.flows[0].paths[0].rtoMs.values[1]
    expect([rtoOver(50), rtoOver(5)]).toEqual([expect.closeTo(303.08, 2), expect.closeTo(211.03, 2)])
  })

  test('does not go off when a queue grows on a long, steady path', () => {
    const link = { bandwidthMbps: 10, delayMs: 300 }
    const { timeouts, goodputMbps } = resultOf(
      alone({ congestionControl: 'cubic' }, link, { durationSeconds: 60 }),
    )
    expect([timeouts, goodputMbps]).toEqual([0, expect.closeTo(7.6, 1)])
  })

  // Segment 1 is resent as the 13th packet, at 104 ms.
  test('repairs a lost retransmission, and resends nothing that was SACKed', () => {
    // Some 50 have been SACKed by the timeout. The few that are on their way then count as lost too.
    expect(resendsOf(alone({}, losing(1, 13))).filter(([, segment]) => segment <= 50)).toEqual([
      [104, 1],
      [1104, 1],
    ])
  })

  test('does not run out during a fast retransmit on a long and steady path', () => {
    const scenario = alone({}, { delayMs: 200, ...losing(5, 300, 600, 900) }, { durationSeconds: 30 })
    expect(resultOf(scenario)).toMatchObject({ cwndCuts: 4, retransmissions: 4, timeouts: 0 })
  })
})

describe('a flow that stops', () => {
  test('has its goodput over the time until its last segment is delivered', () => {
    // The tenth arrives at 60 ms.
    expect(resultOf(alone({ stopSeconds: 0.01 })).goodputMbps).toBeCloseTo((10 * SEGMENT * 8) / 0.06 / 1e6)
    expect(resultOf(alone({ startSeconds: 1, stopSeconds: 1 }))).toMatchObject({
      dataPacketsSent: 0,
      goodputMbps: 0,
    })
  })

  test.each([
    ['an overtaken segment', [1, 2, 9], [1, 2, 9]],
    ['its last segment', [1, 2, 10], [1, 2, 10]],
  ])('repairs %s without a timeout', (_, lost, resent) => {
    const scenario = alone({ stopSeconds: 0.01 }, losing(...lost))
    expect(
      resendsOf(scenario)
        .map(([, segment]) => segment)
        .slice(0, 3),
    ).toEqual(resent)
    expect(resultOf(scenario)).toMatchObject({ deliveredBytes: 10 * SEGMENT, timeouts: 0 })
  })
})

test('a drop event names a segment by its number', () => {
  const events = [{ atSeconds: 0, link: 'p1', drop: { flow: 'tcp', tsn: 5 } }]
  expect(resendsOf(alone({}, {}, { events }))).toEqual([[108, 5]])
})

test.each(['reno', 'cubic'])('%s fills a link whose queue holds a round trip', (congestionControl) => {
  const scenario = alone(
    { congestionControl },
    { bandwidthMbps: 3, queuePackets: 25 },
    { durationSeconds: 100 },
  )
  expect(resultOf(scenario).goodputMbps / ((3 * SEGMENT) / 1500)).toBeGreaterThan(0.98)
})

test('a checkpoint in the middle of a recovery goes on as the run does', () => {
  const lossy = { loss: { model: 'uniform', rate: 0.02 } }
  const scenario = alone({ congestionControl: 'cubic' }, lossy, { durationSeconds: 10 })
  const simulation = new Simulation(scenario, SERVICES)
  while (simulation.flows[0].sender.cwndCuts < 3) simulation.advance(simulation.endNs, 1)
  for (const each of [copyState(simulation), simulation]) {
    each.advance()
    expect(each.summarise()).toEqual(simulate(scenario).summary)
  }
})

test('beside SCTP it counts in the fairness index, and its packets are the other flows’ share', () => {
  const network = parallelPaths([{ bandwidthMbps: 2, delayMs: 20 }], {}, { durationSeconds: 30 })
  const { flows, fairnessIndex } = simulate({ ...network, flows: [...network.flows, tcpFlow()] }).summary
  const [a, b] = flows.map(({ goodputMbps }) => goodputMbps)
  expect(fairnessIndex).toBeCloseTo((a + b) ** 2 / (2 * (a * a + b * b)), 9)
  expect(flows[0].capacityShares.otherFlows).toBeCloseTo((b * 1500) / SEGMENT / 2, 1.7)
})
