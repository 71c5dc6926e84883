import { dumbbell, dumbbellPaths } from './dumbbell.ts'
import type { Scenario } from '../types.ts'
import { scenarioOf, sctpFlow, tcpFlow } from './parallel-paths.ts'

const NOTES = `Both paths of the SCTP flow cross the same link as a TCP flow. Each path has a window of its own, so the SCTP flow takes about twice the share of TCP. Under Advanced, set its coupling to linked increases and watch the fairness index.

The figures are an illustration. The receive buffer is large, so that only congestion limits the flows. The queue is RED, which spreads its drops over the flows; a drop-tail queue can favour one by the timing of its packets alone.`

export function tcpRival(): Scenario {
  const access = { bandwidthMbps: 20, delayMs: 5 }
  const queue = { model: 'red', minPackets: 10, maxPackets: 30, maxDropRate: 0.1, weight: 0.002 } as const
  return scenarioOf(
    {
      ...dumbbell('TCP', access, { label: 'Bottleneck', bandwidthMbps: 6, delayMs: 20, queue }),
      flows: [
        sctpFlow(dumbbellPaths(), { receiveBufferBytes: 1_048_576 }),
        tcpFlow({ id: 'rival', from: 'C', to: 'D', congestionControl: 'reno' }),
      ],
    },
    { title: 'Two paths against a TCP flow', notes: NOTES, durationSeconds: 60 },
  )
}
