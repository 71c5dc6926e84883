import { expect, test } from 'vitest'
import { HOSTS, link, scenarioOf, sctpFlow } from '../scenario/presets/parallel-paths.ts'
import { over, resultOf } from './testing/runs.ts'

const PAYLOAD_SHARE = 1452 / 1500
const ROUTER = { id: 'R', kind: 'router' }
const sharesOf = (scenario) => resultOf(scenario).capacityShares
/** Under this profile a chunk takes 1468 bytes of the window. */
const tenChunks = {
  scheme: 'sctp',
  profile: 'ns-2',
  receiveBufferBytes: 14_680,
  options: { delayedAcks: false },
}

/** Each link is [id, from, to, Mbps, ms]. */
function routed(links, paths, flow = {}, run = {}) {
  return scenarioOf(
    {
      nodes: [...HOSTS, ROUTER],
      links: links.map(([id, from, to, bandwidthMbps, delayMs]) =>
        link(id, from, to, { bandwidthMbps, delayMs }),
      ),
      flows: [sctpFlow(paths, flow)],
    },
    run,
  )
}

test('a window that is closed nearly always costs nothing while the link stays busy', () => {
  const { receiveWindowBlockedShare, capacityShares } = resultOf(over([[1, 45]], { scheme: 'sctp' }))
  expect(receiveWindowBlockedShare).toBeGreaterThan(0.95)
  expect(capacityShares).toMatchObject({ receiveWindow: 0, wasted: 0, otherFlows: 0 })
  expect(capacityShares.delivered / (capacityShares.delivered + capacityShares.overhead)).toBeCloseTo(
    PAYLOAD_SHARE,
    4,
  )
  // The handshake's two round trips, of 30 s.
  expect(capacityShares.otherIdle).toBeCloseTo(0.18 / 30, 3)
})

test('ten packets of 1.2 ms in each round trip of 91.24 ms leave the rest to the receive window', () => {
  const shares = sharesOf(over([[10, 45]], tenChunks, { durationSeconds: 200 }))
  expect(shares.delivered).toBeCloseTo((12 / 91.24) * PAYLOAD_SHARE, 3)
  expect(shares.receiveWindow).toBeCloseTo(1 - 12 / 91.24, 2)
})

test('a finished transfer is accounted for to the byte, with its one lost packet', () => {
  const events = [{ atSeconds: 0, link: 'p1', drop: { tsn: 20 } }]
  const flow = { scheme: 'sctp', transferBytes: 145_200, startSeconds: 7 }
  const { capacityShares, completionSeconds } = resultOf(over([[1, 20]], flow, { events }))
  const capacityBytes = (completionSeconds - 7) * 125_000
  expect(capacityShares.delivered * capacityBytes).toBeCloseTo(145_200, 1)
  expect(capacityShares.wasted * capacityBytes).toBeCloseTo(1500, 1)
})

test('needless copies are waste', () => {
  const paths = [
    [0.2, 45],
    [1, 45],
  ]
  const result = resultOf(over(paths, { scheme: 'cmt-naive' }))
  expect(result.duplicatesReceived).toBeGreaterThan(50)
  expect(result.capacityShares.wasted * 30 * 150_000).toBeCloseTo(result.duplicatesReceived * 1500, 0)
})

test('random loss leaves the link idle under cwnd', () => {
  const shares = sharesOf(over([[10, 45, 0.02]], { scheme: 'sctp', receiveBufferBytes: 1e6 }))
  expect(shares.congestionWindow).toBeGreaterThan(0.8)
  expect(shares.receiveWindow).toBe(0)
})

test('cross traffic takes its rate', () => {
  const scenario = over([[10, 45]], tenChunks)
  const cross = { id: 'x', kind: 'cbr', from: 'A', to: 'B', rateMbps: 3, packetBytes: 1000, startSeconds: 15 }
  expect(sharesOf({ ...scenario, flows: [...scenario.flows, cross] }).otherFlows).toBeCloseTo(0.15, 3)
})

test('a link that two paths share counts once, though each has a narrower one of its own', () => {
  const links = [
    ['a', 'A', 'R', 2, 5],
    ['b', 'A', 'R', 2, 5],
    ['both', 'R', 'B', 3, 5],
  ]
  const result = resultOf(
    routed(links, [
      ['a', 'both'],
      ['b', 'both'],
    ]),
  )
  expect(result.capacityMbps).toBe(3)
  expect(result.capacityShares.delivered).toBeCloseTo(PAYLOAD_SHARE, 2)
  expect(result.capacityShares.otherFlows).toBe(0)
  for (const path of result.paths)
    expect(path.capacityShares.delivered * 2).toBeCloseTo(path.throughputMbps, 1)
})

test('a bottleneck far from the sender is idle for the reason that held when its packets would have left', () => {
  const stops = [...Array(10).keys()].flatMap((index) => [
    { atSeconds: 3 * index + 2, flow: 'main', set: { readRateMbps: 0 } },
    { atSeconds: 3 * index + 2.9, flow: 'main', set: { readRateMbps: null } },
  ])
  const [near, far] = [
    [1, 100],
    [100, 1],
  ].map(([first, second]) => {
    const links = [
      ['in', 'A', 'R', first, 100],
      ['out', 'R', 'B', second, 1],
    ]
    return sharesOf(routed(links, [['in', 'out']], { scheme: 'sctp' }, { events: stops }))
  })
  expect(near.receiveWindow).toBeGreaterThan(0.1)
  expect(far.receiveWindow).toBeCloseTo(near.receiveWindow, 2)
  expect(far.congestionWindow).toBeCloseTo(near.congestionWindow, 2)
})

test('the account follows the narrowest link, and weighs each moment by its rate', () => {
  const links = [
    ['in', 'A', 'R', 1, 22],
    ['out', 'R', 'B', 10, 23],
  ]
  const events = [{ atSeconds: 100, link: 'in', set: { bandwidthMbps: 1000 } }]
  const shares = sharesOf(routed(links, [['in', 'out']], tenChunks, { events, durationSeconds: 200 }))
  // Full at 1 Mbps for half the run, and then ten packets a round trip at 10 Mbps.
  expect(shares.receiveWindow).toBeCloseTo((10 * (1 - 12 / 91.25)) / 11, 2)
})

test('a link that is cut has no capacity to lose', () => {
  const events = [{ atSeconds: 20, link: 'p1', set: { up: false } }]
  expect(sharesOf(over([[1, 45]], { scheme: 'sctp' }, { events })).delivered).toBeGreaterThan(0.9)
  const dead = over([[1, 45]], {}, { events: [{ ...events[0], atSeconds: 0 }] })
  expect(sharesOf(dead)).toMatchObject({ delivered: 0, otherIdle: 1 })
})

test('a refusal by buffer splitting is booked to the buffer that is split', () => {
  const paths = [
    [20, 10],
    [1, 5],
  ]
  const flow = { options: { unordered: true, bufferSplitting: true } }
  const run = { durationSeconds: 10 }
  const shares = sharesOf(over(paths, flow, run))
  expect(shares.receiveWindow).toBeGreaterThan(0.5)
  expect(shares.otherIdle).toBeLessThan(0.01)
  const smallSendBuffer = { ...flow, receiveBufferBytes: 1e7, sendBufferBytes: 65_536 }
  expect(sharesOf(over(paths, smallSendBuffer, run)).otherIdle).toBeGreaterThan(0.5)
})

test('over a trace, the capacity is its mean, and a well-buffered transfer uses nearly all of it', () => {
  const trace = { stepMs: 250, mbps: [4, 0, 1, 3] }
  const scenario = over([[9, 10]], { scheme: 'sctp', receiveBufferBytes: 1 << 20 })
  const links = [{ ...scenario.links[0], trace, queuePackets: 1000 }]
  const { capacityMbps, capacityShares, goodputMbps } = resultOf({ ...scenario, links })
  expect(capacityMbps).toBeCloseTo(2, 9)
  expect(capacityShares.delivered).toBeGreaterThan(0.95)
  expect(capacityShares.delivered).toBeCloseTo(goodputMbps / 2, 2)
})

test('what has passed the bottleneck and is still on its way counts as sent, not as waste', () => {
  const links = [
    ['narrow', 'A', 'R', 1, 1],
    ['long', 'R', 'B', 100, 400],
  ]
  const flow = { scheme: 'sctp', receiveBufferBytes: 1 << 20, options: { initialSsthreshBytes: 110_000 } }
  const scenario = routed(links, [['narrow', 'long']], flow, { durationSeconds: 12 })
  const { delivered, overhead, wasted } = sharesOf({
    ...scenario,
    links: scenario.links.map((each) => ({ ...each, queuePackets: 999 })),
  })
  expect([wasted, delivered / (delivered + overhead)]).toEqual([0, expect.closeTo(PAYLOAD_SHARE, 3)])
})

test('a packet that is lost before the bottleneck costs it nothing', () => {
  const links = [
    ['wide', 'A', 'R', 100, 1],
    ['narrow', 'R', 'B', 1, 10],
  ]
  const events = [{ atSeconds: 0, link: 'wide', drop: { tsn: 20 } }]
  const shares = sharesOf(
    routed(links, [['wide', 'narrow']], { scheme: 'sctp', transferBytes: 58_080 }, { events }),
  )
  expect(shares.wasted).toBeCloseTo(0, 6)
})
