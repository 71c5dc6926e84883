import { describe, expect, test } from 'vitest'
import { recordRun, simulate } from '../experiments/simulate.ts'
import { updateLink } from '../scenario/edits/links.ts'
import { decisionsOf, over, resultOf } from './testing/runs.ts'
import { hopsAt, dropEventFor } from '../run/queries/on-links.ts'
import { rateMbps, valueAt } from '../run/series.ts'
import { Fate, PathState } from '../run/codes.ts'

const PROFILES = ['rfc9260', 'ns-2']
const set = (atSeconds, link, changes) => ({ atSeconds, link, set: changes })

describe.each(PROFILES)('under %s', (profile) => {
  test('equal paths share the load evenly, in either order', () => {
    const scenario = over(
      [
        [2, 20],
        [2, 20],
      ],
      { profile, receiveBufferBytes: 262_144 },
      { durationSeconds: 60 },
    )
    const reversed = { ...scenario, flows: [{ ...scenario.flows[0], paths: [['p2'], ['p1']] }] }
    for (const { paths } of [scenario, reversed].map(resultOf))
      expect(paths[0].throughputMbps / paths[1].throughputMbps).toBeCloseTo(1, 1)
  })

  test('lossless paths of 10 and 100 ms retransmit needlessly without SFR, and never with it', () => {
    const resent = (scheme) =>
      resultOf(
        over(
          [
            [1, 10],
            [1, 100],
          ],
          { scheme, profile },
        ),
      ).retransmissions
    expect(resent('cmt-naive')).toBeGreaterThan(10)
    expect(['cmt-sfr', 'cmt-sfr-cuc', 'cmt'].map(resent)).toEqual([0, 0, 0])
  })

  test('a transfer of more than 65,536 messages completes', () => {
    const transferBytes = 70_000 * 1452
    expect(
      resultOf(
        over(
          [
            [50, 2, 0.001],
            [50, 3],
          ],
          { profile, transferBytes },
          { durationSeconds: 120 },
        ),
      ).deliveredBytes,
    ).toBe(transferBytes)
  })

  test.each([false, true])(
    'a repaired path carries data again (potentially failed: %s)',
    (potentiallyFailed) => {
      const options = {
        potentiallyFailed,
        pathMaxRetransmits: 2,
        heartbeatIntervalSeconds: 1,
        rtoMaxSeconds: 4,
      }
      const run = recordRun(
        over(
          [
            [1, 20],
            [1, 20],
          ],
          { profile, options },
          { durationSeconds: 60, events: [set(5, 'p1', { up: false }), set(30, 'p1', { up: true })] },
        ),
      )
      const { state, arrivedBytes } = run.overview.flows[0].paths[0]
      expect([29, 45].map((seconds) => valueAt(state, seconds))).toEqual([
        PathState.Inactive,
        PathState.Active,
      ])
      expect(rateMbps(arrivedBytes, 45, 60)).toBeGreaterThan(0.7)
    },
  )

  test.each([false, true])(
    'a stopped reader closes the window, and the transfer completes once it resumes (update lost: %s)',
    (isUpdateLost) => {
      const reading = [
        [1, 0],
        [20, null],
      ].map(([atSeconds, readRateMbps]) => ({ atSeconds, flow: 'main', set: { readRateMbps } }))
      const outage = isUpdateLost ? [set(19.9, 'p1', { up: false }), set(20.5, 'p1', { up: true })] : []
      const run = recordRun(
        over(
          [[1, 20]],
          { profile, transferBytes: 500_000 },
          { durationSeconds: 90, events: [...reading, ...outage] },
        ),
      )
      expect(valueAt(run.overview.flows[0].advertisedWindowBytes, 19)).toBeLessThan(1452)
      expect(run.summary.flows[0]).toMatchObject({ deliveredBytes: 500_000, abortedSeconds: null })
      expect(run.summary.flows[0].completionSeconds).toBeGreaterThan(20)
    },
  )

  test('a 100 s outage of every path is survived, or ends the association if it may not retry so long', () => {
    const events = ['p1', 'p2'].flatMap((link) => [set(5, link, { up: false }), set(105, link, { up: true })])
    const result = (associationMaxRetransmits) =>
      resultOf(
        over(
          [
            [1, 20],
            [1, 30],
          ],
          { profile, transferBytes: 3e6, options: { associationMaxRetransmits } },
          { durationSeconds: 300, events },
        ),
      )
    expect(result(50)).toMatchObject({ deliveredBytes: 3e6, abortedSeconds: null })
    expect(result(4).abortedSeconds).toBeGreaterThan(5)
    expect(result(4).completionSeconds).toBeNull()
  })

  test('NR-SACK helps when the send buffer is the limit', () => {
    const goodput = (nrSack) =>
      resultOf(
        over(
          [
            [2, 10],
            [2, 100],
          ],
          { profile, sendBufferBytes: 65_536, receiveBufferBytes: 2 ** 20, options: { nrSack } },
        ),
      ).goodputMbps
    expect(goodput(true)).toBeGreaterThan(1.1 * goodput(false))
  })

  test('unordered delivery ends buffer blocking on 0.2 + 1 Mbps: nothing waits, and both paths fill unless the slow queue takes the window', () => {
    const run = (options, flow) =>
      recordRun(
        over(
          [
            [0.2, 45],
            [1, 45],
          ],
          { profile, options, ...flow },
          { durationSeconds: 60 },
        ),
      )
    const mostHeld = (options) => Math.max(...run(options).overview.flows[0].heldBytes.values)
    expect(mostHeld({})).toBeGreaterThan(32_768)
    expect(mostHeld({ unordered: true })).toBe(0)
    // A queue of 50 packets can hold all of a 64 KiB window. A larger buffer prevents that, and so does splitting.
    for (const [options, flow] of [
      [{}, { receiveBufferBytes: 131_072 }],
      [{ bufferSplitting: true, nrSack: true }],
    ]) {
      const [ordered, unordered] = [false, true].map(
        (isUnordered) => run({ ...options, unordered: isUnordered }, flow).summary.flows[0].goodputMbps,
      )
      expect(unordered).toBeGreaterThan(1.1)
      expect(ordered).toBeLessThan(0.8)
    }
  })
})

describe('links', () => {
  const cross = (flow, link = {}, run = {}) => {
    const scenario = updateLink(over([[1, 10]], {}, { durationSeconds: 100, ...run }), 'p1', link)
    return {
      ...scenario,
      flows: [
        {
          id: 'cross',
          kind: 'cbr',
          from: 'A',
          to: 'B',
          rateMbps: 0.8,
          packetBytes: 1000,
          startSeconds: 0,
          ...flow,
        },
      ],
    }
  }
  const forward = (scenario) => simulate(scenario).summary.links[0].forward

  test('a packet takes its sending time and the delay', () => {
    const { hops } = recordRun(cross({})).detail
    expect(hops.arriveSeconds[0] - hops.enterSeconds[0]).toBeCloseTo(0.018, 9)
  })

  test('a full queue drops what the link cannot carry', () => {
    const { queueDrops, packetsOffered, peakQueuePackets } = forward(
      cross({ rateMbps: 2 }, { queuePackets: 7 }),
    )
    expect([peakQueuePackets, queueDrops / packetsOffered]).toEqual([7, expect.closeTo(0.5)])
  })

  test.each([
    [{ model: 'uniform', rate: 0.2 }, 0.2],
    [{ model: 'burst', goodToBad: 0.05, badToGood: 0.2, rateGood: 0, rateBad: 0.5 }, 0.1],
  ])('%o loses %f of the packets', (loss, share) => {
    const { packetsLost, packetsOffered } = forward(cross({}, { loss }))
    expect(Math.abs(packetsLost / packetsOffered - share)).toBeLessThan(0.02)
  })

  test('jitter delays packets without reordering them', () => {
    const { hops } = recordRun(cross({}, { jitterMs: 30 })).detail
    const delays = [...hops.arriveSeconds].map((seconds, row) => seconds - hops.enterSeconds[row])
    expect([Math.min(...delays), Math.max(...delays)]).toEqual([
      expect.closeTo(0.018, 2),
      expect.closeTo(0.048, 2),
    ])
    expect([...hops.packetId]).toEqual([...hops.packetId].sort((a, b) => a - b))
  })

  test('Pareto traffic sends its rate for its share of the time', () => {
    const pareto = {
      kind: 'pareto',
      onMs: 100,
      offMs: 300,
      shape: 2.5,
      packetSizes: [
        { bytes: 100, share: 1 },
        { bytes: 1000, share: 1 },
      ],
    }
    expect(resultOf(cross(pareto, {}, { durationSeconds: 1000 })).goodputMbps).toBeCloseTo(0.2, 1)
  })

  test('a flow on other links leaves the draws of the first alone', () => {
    const alone = over(
      [
        [1, 10, 0.02],
        [1, 10, 0.02],
      ],
      {},
    )
    const first = { ...alone, flows: [{ ...alone.flows[0], paths: [['p1']] }] }
    expect(
      resultOf({ ...first, flows: [...first.flows, { ...first.flows[0], id: 'other', paths: [['p2']] }] }),
    ).toEqual(resultOf(first))
  })
})

test('dropping any packet on a link drops that very one, and leaves the past as it was', () => {
  const scenario = over(
    [
      [0.2, 45],
      [1, 45],
    ],
    { scheme: 'cmt-naive' },
    { durationSeconds: 5 },
  )
  const run = recordRun(scenario)
  const seconds = 1.2345678
  const rows = hopsAt(run.detail.hops, seconds)
  expect(rows.length).toBeGreaterThan(10)
  const past = (decisions) => decisions.filter((decision) => decision.seconds < seconds)
  for (const row of rows) {
    const changed = recordRun({ ...scenario, events: [dropEventFor(run, row, seconds)] })
    const { hops } = changed.detail
    expect(hops.packetId[hops.fate.indexOf(Fate.DroppedByUser)]).toBe(run.detail.hops.packetId[row])
    expect(past(decisionsOf(changed, 'Resend'))).toEqual(past(decisionsOf(run, 'Resend')))
  }
})
