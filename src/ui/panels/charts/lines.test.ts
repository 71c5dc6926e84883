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

function chartOf(name, scenario, flowIndex = 0) {
  const spec = specOf(name, sourceOf({ run: recordRun(scenario), flowIndex }, [0, scenario.durationSeconds]))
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
  expect(texts).toContain('↑ capacity peaks at 40')
})

test('a steady capacity stays in sight, however little of it is used', () => {
  const scenario = network([{ ...LINK, bandwidthMbps: 40 }], { receiveBufferBytes: 8192 })
  expect(chartOf('throughput', scenario).top).toBe(40)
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
