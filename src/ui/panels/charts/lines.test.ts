import { max } from 'd3'
import { expect, test } from 'vitest'
import { recordRun } from '../../../experiments/simulate.ts'
import { parallelPaths, tcpFlow } from '../../../scenario/presets/parallel-paths.ts'
import { layOutChart } from '../../kit/charts/layout.ts'
import { readingsAt } from '../../kit/charts/readings.ts'
import { PALETTES } from '../../kit/styles/palette.ts'
import { NO_FLOW } from '../../store/followed.ts'
import { specOf } from './RunChart.tsx'
import { sourceOf } from './series.ts'

const LINK = { bandwidthMbps: 1, delayMs: 20 }
const network = (links, flow = {}) => parallelPaths(links, flow, { durationSeconds: 10 })

function chartOf(name, scenario, flowIndex = 0, showsEachRival = false) {
  const spec = specOf(name, {
    ...sourceOf({ run: recordRun(scenario), flowIndex }, [0, scenario.durationSeconds]),
    showsEachRival,
  })
  const look = { palette: PALETTES.light, scale: 1 }
  const { y, texts } = layOutChart(spec, { width: 460, height: 150 }, look, 'compact')
  return { spec, top: y.domain()[1], texts: texts.map(({ text }) => text) }
}

test('a trace’s capacity is averaged like goodput, and its peak is stated but does not set the axis', () => {
  const trace = { stepMs: 500, mbps: [40, 0, ...Array(18).fill(1)] }
  const { spec, top, texts } = chartOf(
    'throughput',
    network([{ ...LINK, trace }], { receiveBufferBytes: 8192 }),
  )
  expect(readingsAt(spec, 1)[0]).toMatchObject({ series: { label: 'Capacity, 1 s mean' }, text: '20 Mbps' })
  expect(top).toBeLessThan(4)
  expect(texts).toContain('↑ capacity peaks at 40 Mbps')
})

// Five packets in each round trip of about 41 ms are 1.4 Mbps.
test('capacity stays in sight while a third of it is used, and is otherwise stated above an axis that fits', () => {
  const at = (bandwidthMbps) =>
    chartOf('throughput', network([{ ...LINK, bandwidthMbps }], { receiveBufferBytes: 8192 }))
  expect(at(3).top).toBe(3)
  const { top, texts } = at(40)
  expect(top).toBeLessThan(2.5)
  expect(texts).toContain('↑ capacity is 40 Mbps')
  expect(texts).not.toContain('capacity')
})

test('rivals are one line behind the followed flow, the mean of those that send, until each is asked for', () => {
  const own = network([{ ...LINK, queuePackets: 10 }])
  const rivals = [0, 0, 6].map((startSeconds, index) => tcpFlow({ id: `t${index}`, startSeconds }))
  const scenario = { ...own, flows: [...own.flows, ...rivals] }
  const [folded, each] = [false, true].map((shown) => chartOf('throughput', scenario, 0, shown).spec.series)
  expect(folded.map(({ shortLabel }) => shortLabel)).toEqual(['TCP mean', 'capacity', 'goodput', 'Path 1'])
  expect(each.map(({ shortLabel }) => shortLabel)).toEqual([
    't0',
    't1',
    't2',
    'capacity',
    'goodput',
    'Path 1',
  ])
  // The rows are those of 5 s and 10 s.
  expect(folded[0].y[120]).toBeCloseTo((each[0].y[120] + each[1].y[120]) / 2)
  expect(folded[0].y[240]).toBeCloseTo((each[0].y[240] + each[1].y[240] + each[2].y[240]) / 3)
})

test('the overshoot of TCP’s slow start runs off the chart, which says so', () => {
  const flows = [tcpFlow({ congestionControl: 'reno' })]
  const queue = { model: 'red', minPackets: 5, maxPackets: 15, maxDropRate: 0.1, weight: 0.002 }
  const scenario = { ...network([{ ...LINK, bandwidthMbps: 3, queue }]), flows, durationSeconds: 40 }
  const { spec, top, texts } = chartOf('cwnd', scenario, NO_FLOW)
  expect(top).toBeLessThan(0.6 * max(spec.series[0].y))
  expect(texts).toContainEqual(expect.stringMatching(/^↑ TCP peaks at/))
})

test.each(['messages', 'delay', 'offset'])('the %s chart ends with the transfer', (name) => {
  const { spec } = chartOf(name, network([LINK], { messageIntervalMs: 100, stopSeconds: 2 }))
  expect([1.9, 2.2].map((seconds) => readingsAt(spec, seconds).length)).toEqual([spec.series.length, 0])
})

test('each RED queue has its own average and thresholds', () => {
  const red = (maxPackets) => ({
    ...LINK,
    queue: { model: 'red', minPackets: 2, maxPackets, maxDropRate: 0.1, weight: 0.002 },
  })
  const { series } = chartOf('queue', network([red(6), red(9)])).spec
  expect(series.slice(2, 5).map(({ shortLabel, y }) => [shortLabel, y[0]])).toEqual([
    ['RED lower', 2],
    ['Path 1 upper', 6],
    ['Path 2 upper', 9],
  ])
  expect(series.slice(5)).toMatchObject([
    { shortLabel: 'Path 1 avg', colour: { path: 0 } },
    { shortLabel: 'Path 2 avg', colour: { path: 1 } },
  ])
})
