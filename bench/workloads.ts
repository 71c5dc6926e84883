import { sum } from 'd3-array'
import type { Summary } from '../src/run/summary.ts'
import { isTcp, isTransfer } from '../src/scenario/flow-kinds.ts'
import { type LinkFigures, parallelPaths, tcpFlow } from '../src/scenario/presets/parallel-paths.ts'
import type { FlowOptions, Scenario } from '../src/scenario/types.ts'

export const KIB = 1024
const ONE_PERCENT = { model: 'uniform', rate: 0.01 } as const

export function cmt(
  paths: LinkFigures[],
  receiveBufferBytes: number,
  durationSeconds: number,
  options: Partial<FlowOptions> = {},
): Scenario {
  return parallelPaths(
    paths,
    { scheme: 'cmt', profile: 'ns-2', receiveBufferBytes, options },
    { durationSeconds },
  )
}

/** Each lasts for somewhat under the 65,535 messages after which ns-2 stalls. */
export const WORKLOADS = [
  {
    name: '10 Mbps at 10 and 20 ms, 64 KiB',
    timesNs2: 2,
    scenario: cmt(
      [10, 20].map((delayMs) => ({ bandwidthMbps: 10, delayMs })),
      64 * KIB,
      45,
    ),
  },
  {
    name: '2 × 10 Mbps, 20 ms, 1% loss, 128 KiB',
    timesNs2: 2,
    scenario: cmt(
      [20, 20].map((delayMs) => ({ bandwidthMbps: 10, delayMs, loss: ONE_PERCENT })),
      128 * KIB,
      90,
    ),
  },
  {
    name: '100 Mbps at 20 and 30 ms, 4 MiB',
    timesNs2: 40,
    scenario: cmt(
      [20, 30].map((delayMs) => ({ bandwidthMbps: 100, delayMs, queuePackets: 500 })),
      4096 * KIB,
      4.5,
      { initialSsthreshBytes: 4096 * KIB },
    ),
  },
]

/** Against ns-2's Sack1. */
export const TCP_WORKLOAD = {
  name: 'TCP Reno, 20 Mbps, 20 ms, queue of 100',
  timesNs2: 2,
  scenario: {
    ...parallelPaths([{ bandwidthMbps: 20, delayMs: 20, queuePackets: 100 }], {}, { durationSeconds: 36 }),
    flows: [tcpFlow({ congestionControl: 'reno' })],
  },
}

export function dataPackets({ flows }: Summary): number {
  const senders = [...flows.filter(isTransfer).flatMap(({ paths }) => paths), ...flows.filter(isTcp)]
  return sum(senders, ({ dataPacketsSent }) => dataPacketsSent)
}
