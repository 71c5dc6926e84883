import { range, sum } from 'd3-array'
import { describe, expect, test } from 'vitest'
import { recordRun, simulate } from '../../../experiments/simulate.ts'
import { updateOptions } from '../../../scenario/edits/flows.ts'
import { parallelPaths, tcpFlow } from '../../../scenario/presets/parallel-paths.ts'
import { sharedBottleneck } from '../../../scenario/presets/situations.ts'
import { over } from '../../testing/runs.ts'
import { EACH_PACKET, M, opened } from '../../testing/script.ts'
import { valueAt } from '../../../run/series.ts'
import { aggressiveness, linkedIncreaseBytes } from './linked-increases.ts'

test('CUC grows a window on its own path’s acks, which RFC 9260 does anyway', () => {
  const fastWindow = (scheme, profile) =>
    opened({ scheme, profile, windows: [3, 3], options: EACH_PACKET }).acknowledge(4, 5).windows[1]
  expect([
    fastWindow('cmt-sfr', 'ns-2'),
    fastWindow('cmt-sfr-cuc', 'ns-2'),
    fastWindow('cmt-sfr', 'rfc9260'),
  ]).toEqual([3, 5, 5])
})

describe('linked increases', () => {
  const path = { cwndBytes: 10 * M, srttNs: 1e8, carriesNewData: true }

  test('one path grows as usual, and each of two equal ones by a quarter of that', () => {
    const pair = [{ ...path }, { ...path }]
    expect([aggressiveness([path]), aggressiveness(pair)]).toEqual([expect.closeTo(1), expect.closeTo(0.5)])
    expect(linkedIncreaseBytes(pair[0], pair)).toBeCloseTo(M / 4, -0.5)
  })

  test('a path never grows faster than it would alone', () => {
    // The near path has nearly all the rate, so the formula asks some five packets of the wide one.
    const [wide, near] = [
      { ...path, cwndBytes: 50 * M, srttNs: 1e10 },
      { ...path, srttNs: 1e7 },
    ]
    expect(linkedIncreaseBytes(wide, [wide, near])).toBe(M)
  })

  test('a coupled window of four packets is halved, where the floor of SCTP would keep it', () => {
    const ssthreshPackets = (coupling) =>
      opened({ scheme: 'cmt', windows: [4, 4], options: { ...EACH_PACKET, coupling } })
        .loseAll()
        .wait(1000).paths[0].ssthreshBytes / M
    expect([ssthreshPackets('none'), ssthreshPackets('lia')]).toEqual([4, 2])
  })

  test('among many flows with small windows, coupling still leaves TCP more', () => {
    const queue = { model: 'red', minPackets: 12.5, maxPackets: 25, maxDropRate: 0.1, weight: 0.002 }
    const link = { bandwidthMbps: 5, delayMs: 40, queuePackets: 150, queue }
    const tcpMbps = (coupling) => {
      const flow = { scheme: 'cmt', receiveBufferBytes: 2e6, options: { coupling, delayedAcks: false } }
      const network = parallelPaths([link, link], flow, { durationSeconds: 90 })
      const flows = range(5).flatMap((index) => [
        { ...network.flows[0], id: `m${index}`, startSeconds: 0.13 * index },
        tcpFlow({ id: `t${index}`, congestionControl: 'reno', path: ['p2'], startSeconds: 0.17 * index }),
      ])
      const results = simulate({ ...network, flows }).summary.flows
      return sum(results, ({ kind, goodputMbps }) => (kind === 'tcp' ? goodputMbps : 0))
    }
    expect(tcpMbps('lia') / tcpMbps('none')).toBeGreaterThan(1.2)
  })

  test('two paths take about two thirds of a bottleneck, and clearly less when coupled', () => {
    const share = (coupling) => {
      const [two, one] = simulate(
        updateOptions({ ...sharedBottleneck(), durationSeconds: 300 }, 'main', { coupling }),
      ).summary.flows
      return two.goodputMbps / (two.goodputMbps + one.goodputMbps)
    }
    expect(Math.abs(share('none') - 2 / 3)).toBeLessThan(0.06)
    expect(share('lia')).toBeLessThan(share('none') - 0.06)
  })
})

describe('window management', () => {
  const managed = (options) =>
    opened({
      scheme: 'cmt',
      paths: 2,
      receiveBufferBytes: 10 * M,
      links: [{ bandwidthMbps: 5 }, {}],
      options: { ...EACH_PACKET, ...options },
    })
  const grown = (script) => {
    for (let round = 0; round < 12; round++) script.round()
    return script.windows
  }

  test('dynamic: the better path grows at the other’s expense, down to one packet', () => {
    expect(grown(managed({ windowManagement: 'dynamic' }))).toEqual([1, 9])
  })

  test('static: the windows settle at their limits', () => {
    expect(grown(managed({ windowManagement: 'static', windowLimitsPackets: [6, 4] }))).toEqual([6, 4])
  })

  test.each(
    ['dynamic', 'static'].flatMap((kind) =>
      ['cmt', 'smt-amfr', 'cmt-rev'].flatMap((scheme) =>
        [3000, 32_768].map((bytes) => [kind, scheme, bytes]),
      ),
    ),
  )(
    '%s under %s: the windows never total more than %i bytes, beyond one packet each',
    (windowManagement, scheme, receiveBufferBytes) => {
      const run = recordRun(
        over(
          [
            [5, 20, 0.01],
            [10, 30, 0.002],
            [2, 10],
          ],
          { scheme, receiveBufferBytes, options: { windowManagement } },
        ),
      )
      const windows = run.overview.flows[0].paths.map((path) => path.cwndBytes)
      for (const seconds of windows.flatMap((window) => [...window.seconds])) {
        const values = windows.map((window) => valueAt(window, seconds))
        expect(values.reduce((total, bytes) => total + (bytes > M ? bytes : 0), 0)).toBeLessThanOrEqual(
          receiveBufferBytes,
        )
      }
    },
  )
})

describe('congestion avoidance', () => {
  const avoiding = (setup) =>
    opened({ windows: [4], ...setup, options: { ...EACH_PACKET, initialSsthreshBytes: M } })

  test.each(['rfc9260', 'ns-2'])('adds a packet once a whole window is acked (%s)', (profile) => {
    const script = avoiding({ profile })
    expect([1, 2, 3, 4, 5].map((tsn) => script.acknowledge(tsn).windows[0])).toEqual([4, 4, 4, 5, 5])
    expect(script.paths[0].partialBytesAcked).toBe(M)
  })

  test('saves up no more than a window while that is not full, and nothing once all is acked', () => {
    const script = avoiding({ receiveBufferBytes: 2 * M, chunks: 20 }).acknowledge(1, 2, 3, 4, 5, 6, 7)
    expect([script.windows, script.paths[0].partialBytesAcked]).toEqual([[4], 4 * M])
    expect(avoiding({ receiveBufferBytes: M }).acknowledge(1).paths[0].partialBytesAcked).toBe(0)
  })
})

test('a managed window stays within its pipe: 10 Mbps for 40 ms is 34 packets, and one is being sent', () => {
  const script = opened({ scheme: 'cmt', options: { ...EACH_PACKET, windowManagement: 'dynamic' } })
  for (let round = 0; round < 6; round++) script.round()
  expect([script.windows, script.paths[0].windowLimitBytes / M]).toEqual([[35], 35])
})
