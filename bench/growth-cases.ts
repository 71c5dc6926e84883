import { SCHEDULERS } from '../src/engine/schemes/scheduler/table.ts'
import { SCHEMES } from '../src/engine/schemes/table.ts'
import { type FlowSettings, parallelPaths, tcpFlow } from '../src/scenario/presets/parallel-paths.ts'
import type { FlowOptions, Scenario } from '../src/scenario/types.ts'
import { KIB } from './workloads.ts'

/** Two unequal paths, at a scale of 1 or 10. */
type Network = (scale: number, flow: FlowSettings) => Scenario

const lossOf = (rate: number): { model: 'uniform'; rate: number } => ({ model: 'uniform', rate })

export const NETWORKS: Record<string, Network> = {
  duration: (scale, flow) =>
    parallelPaths(
      [
        { bandwidthMbps: 2, delayMs: 45, loss: lossOf(0.005) },
        { bandwidthMbps: 10, delayMs: 10, loss: lossOf(0.005) },
      ],
      { receiveBufferBytes: 256 * KIB, ...flow },
      { durationSeconds: 8 * scale },
    ),
  // A window goes with the inverse square root of the loss rate. Slow start also overflows the queues.
  window: (scale, flow) =>
    parallelPaths(
      [
        { bandwidthMbps: 2 * scale, delayMs: 45 },
        { bandwidthMbps: 20 * scale, delayMs: 10 },
      ].map((path) => ({ ...path, queuePackets: 100 * scale, loss: lossOf(0.002 / scale ** 2) })),
      { receiveBufferBytes: 1024 * KIB * scale, ...flow },
      { durationSeconds: 8 },
    ),
  // Nothing is lost and no buffer fills, so the window grows with the run, to some 40,000 packets.
  both: (scale, flow) =>
    parallelPaths(
      [
        { bandwidthMbps: 10, delayMs: 45, queuePackets: 1e6 },
        { bandwidthMbps: 100, delayMs: 10, queuePackets: 1e6 },
      ],
      { receiveBufferBytes: 2 ** 32 - 1, ...flow },
      { durationSeconds: scale },
    ),
}

const OPTIONS: Partial<FlowOptions>[] = [
  ...Object.keys(SCHEDULERS).map((scheduler) => ({ scheduler })),
  ...(['same', 'asap', 'ssthresh', 'lossrate'] as const).map((retransmitPolicy) => ({ retransmitPolicy })),
  { nrSack: true },
  { bufferSplitting: true },
  { unordered: true },
  { streams: 16 },
]

const FLOWS: FlowSettings[] = [
  ...Object.keys(SCHEMES).map((scheme) => ({ scheme })),
  ...OPTIONS.map((options) => ({ options })),
  { messageBytes: 10_000 },
]

export interface Sender {
  name: string
  on(network: Network, scale: number): Scenario
}

/** What it does not name is as in plain CMT. */
function sctpSender(flow: FlowSettings): Sender {
  return {
    name: Object.entries(flow.options ?? flow)[0].join(' '),
    on: (network, scale) => network(scale, flow),
  }
}

/** A connection on each path. */
function tcpSender(congestionControl: 'reno' | 'cubic'): Sender {
  return {
    name: `TCP ${congestionControl}`,
    on(network, scale) {
      const scenario = network(scale, {})
      return {
        ...scenario,
        flows: scenario.links.map(({ id }) => tcpFlow({ id, path: [id], congestionControl })),
      }
    },
  }
}

export const SENDERS = [...FLOWS.map(sctpSender), tcpSender('reno'), tcpSender('cubic')]
