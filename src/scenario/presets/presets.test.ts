import { describe, expect, test } from 'vitest'
import { parseScenario } from '../../engine/read-scenario.ts'
import { rateMbps } from '../../run/series.ts'
import { recordRun, simulate } from '../../experiments/simulate.ts'
import { updateLink } from '../edits/links.ts'
import { encodeLink } from '../link.ts'
import { FIRST_VISIT, PRESETS, SLOW_AND_FAST } from './index.ts'

const preset = (name) => PRESETS.find((candidate) => candidate.name === name).scenario
const mainFlow = (scenario) => simulate(scenario).summary.flows[0]

function withMain(scenario, { options, ...settings }: Record<string, unknown>) {
  const [main, ...others] = scenario.flows
  return {
    ...scenario,
    flows: [{ ...main, ...settings, options: { ...main.options, ...options } }, ...others],
  }
}

function pathRates(scenario) {
  const { paths } = recordRun(scenario).overview.flows[0]
  return (fromSeconds, toSeconds) => paths.map((path) => rateMbps(path.arrivedBytes, fromSeconds, toSeconds))
}

test.each(PRESETS)('$name is complete, fits a short link and uses every path', ({ scenario }) => {
  expect(parseScenario(scenario)).toStrictEqual(scenario)
  expect(
    `https://example.org/courses/networks/cmt-lab/#${encodeLink({ scenario, playheadSeconds: 12.345678, view: 'watch' })}`
      .length,
  ).toBeLessThan(2000)
  const { flows } = simulate(scenario).summary
  for (const flow of flows) expect(flow.deliveredBytes).toBeGreaterThan(0)
  for (const path of flows[0].paths) expect(path.throughputMbps).toBeGreaterThan(0)
})

describe('a preset shows what its notes promise', () => {
  test.each([SLOW_AND_FAST, ...PRESETS.filter(({ group }) => group === 'Khan 2017')])(
    '$name: CMT blocks more and delivers less',
    ({ scenario }) => {
      const [smt, cmt] = [scenario, withMain(scenario, { scheme: 'cmt' })].map(mainFlow)
      expect(cmt.receiveWindowBlockedShare).toBeGreaterThan(smt.receiveWindowBlockedShare)
      expect(cmt.goodputMbps).toBeLessThan(smt.goodputMbps)
    },
  )

  test('buffer-blocking: from the moment of a first visit, the fast path is mostly idle, and busy once cured', () => {
    const { scenario, playheadSeconds: at } = FIRST_VISIT
    const cured = withMain(scenario, { scheme: 'smt-amfr' })
    expect(scenario).toEqual(preset('buffer-blocking'))
    expect(pathRates(scenario)(at, at + 1)[1]).toBeLessThan(0.5)
    expect(pathRates(cured)(at, at + 1)[1]).toBeGreaterThan(0.8)
    expect(mainFlow(scenario).goodputMbps).toBeLessThan(
      mainFlow(withMain(scenario, { paths: [['p2']] })).goodputMbps,
    )
    expect(mainFlow(cured).goodputMbps).toBeGreaterThan(1.5 * mainFlow(scenario).goodputMbps)
  })

  test.each([1, 2, 3, 4, 5])(
    'path-failure, seed %i: the healthy path stalls, then carries on, and the other returns',
    (seed) => {
      const scenario = { ...preset('path-failure'), seed }
      const rates = pathRates(scenario)
      expect([14, 16, 18, 20, 22].map((second) => rates(second, second + 1)[1])).toContain(0)
      expect(rates(30, 35)).toEqual([0, expect.closeTo(0.97, 1)])
      expect(rates(55, 60)[0]).toBeGreaterThan(0.5)
      expect(
        pathRates(withMain(scenario, { options: { potentiallyFailed: true } }))(13, 24)[1],
      ).toBeGreaterThan(0.9)
    },
  )

  test('healthy: both links are busy, and with a slower first path it is the preset that stalls', () => {
    const scenario = preset('healthy')
    expect(mainFlow(scenario).utilisation).toBeGreaterThan(0.9)
    expect(simulate(updateLink(scenario, 'p1', { bandwidthMbps: 0.2 })).summary).toEqual(
      simulate(preset('buffer-blocking')).summary,
    )
  })

  test('wifi-and-4g: the buffer leaves Wi-Fi idle, and 2 MiB fills both links', () => {
    const scenario = preset('wifi-and-4g')
    expect(mainFlow(scenario).paths[0].capacityShares.receiveWindow).toBeGreaterThan(0.3)
    expect(mainFlow(withMain(scenario, { receiveBufferBytes: 2 ** 21 })).utilisation).toBeGreaterThan(0.9)
  })

  test('leaving-wifi: the download moves to the mobile network, sooner with the potentially-failed state', () => {
    const scenario = preset('leaving-wifi')
    const rates = pathRates(scenario)
    expect(rates(20, 25)[0]).toBeLessThan(rates(5, 10)[0] / 4)
    expect(rates(30, 40)).toEqual([0, expect.closeTo(1.94, 1)])
    expect(pathRates(withMain(scenario, { options: { potentiallyFailed: false } }))(30, 40)[1]).toBeLessThan(
      1,
    )
  })

  test('tcp-rival: two windows take about twice the share of TCP, and coupling is fairer', () => {
    const scenario = preset('tcp-rival')
    const [plain, coupled] = [scenario, withMain(scenario, { options: { coupling: 'lia' } })].map(
      (variant) => simulate(variant).summary,
    )
    expect(plain.flows[0].goodputMbps / plain.flows[1].goodputMbps).toBeCloseTo(2, 0)
    expect(coupled.fairnessIndex).toBeGreaterThan(plain.fairnessIndex + 0.05)
  })

  test('three-wireless-paths: the background takes under half of each wireless link, and most of it is TCP', () => {
    const { flows } = simulate(preset('three-wireless-paths')).summary
    for (const [index, mbps] of [11, 10, 2].entries()) {
      const [udp, tcp] = ['cross', 'tcp'].map(
        (kind) => flows.find(({ id }) => id === kind + (index + 1)).goodputMbps,
      )
      expect(udp + tcp).toBeLessThan(mbps / 2)
      expect(tcp).toBeGreaterThan(udp)
    }
  })

  test.each([{ options: { scheduler: 'min-rtt' } }, { backupPaths: [1] }])(
    'video-call: with %j the goodput stays, and the delay falls',
    (change) => {
      const [before, after] = [preset('video-call'), withMain(preset('video-call'), change)].map(mainFlow)
      expect(after.goodputMbps).toBeCloseTo(before.goodputMbps, 2)
      expect(after.messages.meanDelayMs).toBeLessThan(before.messages.meanDelayMs / 2)
      expect([before, after].map(({ capacityShares }) => capacityShares.receiveWindow)).toEqual([0, 0])
    },
  )

  test('shared-bottleneck: two paths take more than their half, and coupling is fairer', () => {
    const scenario = preset('shared-bottleneck')
    const [plain, coupled] = [scenario, withMain(scenario, { options: { coupling: 'lia' } })].map(
      (variant) => simulate(variant).summary,
    )
    expect(plain.flows[0].goodputMbps).toBeGreaterThan(1.3 * plain.flows[1].goodputMbps)
    expect(coupled.fairnessIndex).toBeGreaterThan(plain.fairnessIndex)
  })
})

test('in the tunnel Wi-Fi keeps sending, but delivery stops until the stuck chunks are sent again', () => {
  const { deliveredBytes, paths } = recordRun({ ...preset('varying-cellular'), durationSeconds: 34 }).overview
    .flows[0]
  expect(paths.map((path) => rateMbps(path.arrivedBytes, 30.5, 34))).toEqual([0, expect.closeTo(0.97, 1)])
  expect(rateMbps(deliveredBytes, 30.5, 31.2)).toBe(0)
  expect(rateMbps(deliveredBytes, 31.2, 34)).toBeGreaterThan(0.5)
})
