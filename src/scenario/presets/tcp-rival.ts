import type { Scenario } from '../types.ts'
import { HOSTS, link, scenarioOf, sctpFlow, tcpFlow } from './parallel-paths.ts'

const NOTES = `Both paths of the SCTP flow cross the same link as a TCP flow. Each path has a window of its own, so the SCTP flow takes about twice the share of TCP. Under Advanced, set its coupling to linked increases and watch the fairness index.

The figures are an illustration. The receive buffer is large, so that only congestion limits the flows. The queue is RED, which spreads its drops over the flows; a drop-tail queue can favour one by the timing of its packets alone.`

export function tcpRival(): Scenario {
  const access = { bandwidthMbps: 20, delayMs: 5 }
  const queue = { model: 'red', minPackets: 10, maxPackets: 30, maxDropRate: 0.1, weight: 0.002 } as const
  return scenarioOf(
    {
      nodes: [
        ...HOSTS,
        { id: 'C', kind: 'host', label: 'TCP sender' },
        { id: 'D', kind: 'host', label: 'TCP receiver' },
        { id: 'R1', kind: 'router' },
        { id: 'R2', kind: 'router' },
      ],
      links: [
        link('in1', 'A', 'R1', access),
        link('in2', 'A', 'R1', access),
        link('in3', 'C', 'R1', access),
        link('bottleneck', 'R1', 'R2', { label: 'Bottleneck', bandwidthMbps: 6, delayMs: 20, queue }),
        link('out1', 'R2', 'B', access),
        link('out2', 'R2', 'B', access),
        link('out3', 'R2', 'D', access),
      ],
      flows: [
        sctpFlow(
          [
            ['in1', 'bottleneck', 'out1'],
            ['in2', 'bottleneck', 'out2'],
          ],
          { receiveBufferBytes: 1_048_576 },
        ),
        tcpFlow({ id: 'rival', from: 'C', to: 'D', congestionControl: 'reno' }),
      ],
    },
    { title: 'Two paths against a TCP flow', notes: NOTES, durationSeconds: 60 },
  )
}
