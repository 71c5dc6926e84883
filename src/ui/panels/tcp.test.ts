import { expect, test } from 'vitest'
import { recordRun } from '../../experiments/simulate.ts'
import { happeningsOf } from '../../run/queries/happenings.ts'
import { parallelPaths, tcpFlow } from '../../scenario/presets/parallel-paths.ts'
import { NO_FLOW } from '../store/followed.ts'
import { CHART_NAMES } from './charts/catalogue.ts'
import { specOf } from './charts/RunChart.tsx'
import { sourceOf } from './charts/series.ts'
import { explain } from './feed/happenings.ts'

const link = { bandwidthMbps: 12, delayMs: 50, loss: { model: 'list', packets: [5] } }
const network = parallelPaths([link], {}, { durationSeconds: 1 })
const reno = tcpFlow({ congestionControl: 'reno' })
const alone = { run: recordRun({ ...network, flows: [reno] }), flowIndex: NO_FLOW }
const beside = { run: recordRun({ ...network, flows: [reno, ...network.flows] }), flowIndex: 1 }
const linesOf = (name, followed) => specOf(name, sourceOf(followed, [0, 1])).series

test('a TCP flow’s window is drawn beside the paths’, in the next colour', () => {
  const lines = linesOf('cwnd', beside)
  const [path, tcp] = ['Path 1', 'TCP'].map((name) => lines.find(({ label }) => label.includes(name)))
  expect([path.colour, tcp.colour, tcp.label]).toEqual([{ path: 0 }, { path: 1 }, 'tcp (TCP Reno)'])
  expect(tcp.y[0] * 1024).toBe(14_600)
})

test('TCP alone has five of the charts', () => {
  const drawn = CHART_NAMES.filter((name) => linesOf(name, alone).length > 0)
  expect(drawn).toEqual(['cwnd', 'throughput', 'rtt', 'queue', 'resends'])
})

// 14 segments of 1460 bytes are 20 KiB.
test('its loss and its cut are explained', () => {
  const sentences = happeningsOf(alone.run, NO_FLOW, null).map((each) => explain(alone, each).join(' | '))
  expect(sentences).toEqual([
    expect.stringMatching(/^Segment 5 of tcp \(TCP Reno\) lost/),
    expect.stringMatching(/cuts its window .* segment 5.* half.* from 20 KiB to 9.98 KiB/),
  ])
})

test('its cuts are not taken for those of the followed flow', () => {
  expect(['tcp', 'cut'].map((topic) => happeningsOf(beside.run, 1, topic).length)).toEqual([1, 0])
})
