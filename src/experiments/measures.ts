import { mean } from 'd3-array'
import { SHARE_LABELS, SHARE_NAMES, type ShareName } from '../run/shares.ts'
import type { MessageSummary, SctpFlowSummary, Summary, TcpFlowSummary } from '../run/summary.ts'
import { isTcp } from '../scenario/flow-kinds.ts'
import { numberedPathName, pathNames } from '../scenario/names.ts'
import type { Scenario, SctpFlow, TcpFlow } from '../scenario/types.ts'

/** One number that a run comes to, for tables, sweeps and lessons. */
export interface Measure {
  /** Its column in a sweep's CSV. Never renamed. */
  id: string
  label: string
  unit?: string
  /** Null where it does not apply. */
  read(flow: SctpFlowSummary, summary: Summary): number | null
  /** If given, a sweep offers it only where this holds. `varied` has the dotted paths of its axes. */
  isOfferedFor?(flow: SctpFlow, scenario: Scenario, varied: string[]): boolean
}

type NumberKey = {
  [Key in keyof SctpFlowSummary]-?: SctpFlowSummary[Key] extends number | null ? Key : never
}[keyof SctpFlowSummary]

function field(id: string, label: string, key: NumberKey, unit?: string): Measure {
  return { id, label, unit, read: (flow) => flow[key] }
}

const FLOW_MEASURES: Measure[] = [
  field('goodput_mbps', 'Goodput', 'goodputMbps', 'Mbps'),
  field('throughput_mbps', 'Throughput, with duplicates', 'throughputMbps', 'Mbps'),
  { id: 'utilisation_percent', label: 'Utilisation', unit: '%', read: (flow) => 100 * flow.utilisation },
  {
    id: 'blocked_percent',
    label: 'Time with the receive window closed',
    unit: '%',
    read: (flow) => 100 * flow.receiveWindowBlockedShare,
  },
  field('retransmissions', 'Retransmissions', 'retransmissions'),
  field('needless_retransmissions', 'Needless retransmissions', 'needlessRetransmissions'),
  field('timeouts', 'Timeouts', 'timeouts'),
  {
    id: 'cwnd_cuts',
    label: 'Window cuts',
    read: ({ paths }) => paths.reduce((cuts, path) => cuts + path.cwndCuts, 0),
  },
  field('sacks_sent', 'Acks sent', 'sacksSent'),
  field('mean_out_of_order_offset', 'Mean out-of-order offset', 'meanOutOfOrderOffset'),
  field('peak_out_of_order_offset', 'Peak out-of-order offset', 'peakOutOfOrderOffset'),
  field('packet_delay_ms', 'Mean packet delay', 'meanPacketDelayMs', 'ms'),
  field('delivery_delay_ms', 'Mean delivery delay', 'meanDeliveryDelayMs', 'ms'),
  field('completion_s', 'Completion time', 'completionSeconds', 's'),
  { id: 'fairness_index', label: 'Jain’s fairness index', read: (_, summary) => summary.fairnessIndex },
]

const SHARE_COLUMNS: Record<ShareName, string> = {
  delivered: 'delivered_percent',
  overhead: 'overhead_percent',
  wasted: 'wasted_percent',
  otherFlows: 'other_flows_percent',
  receiveWindow: 'idle_receive_window_percent',
  congestionWindow: 'idle_cwnd_percent',
  otherIdle: 'idle_other_percent',
}

const SHARE_MEASURES = SHARE_NAMES.map((name): Measure => ({
  id: SHARE_COLUMNS[name],
  label: SHARE_LABELS[name],
  unit: '% of capacity',
  read: (flow) => 100 * flow.capacityShares[name],
}))

function ofMessages(id: string, label: string, key: keyof MessageSummary, unit?: string): Measure {
  return {
    id,
    label,
    unit,
    read: ({ messages }) => messages?.[key] ?? null,
    isOfferedFor: (flow, _, varied) =>
      flow.messageIntervalMs !== undefined || varied.includes(`flows.${flow.id}.messageIntervalMs`),
  }
}

const MESSAGE_MEASURES = [
  ofMessages('message_delay_ms', 'Mean message delay', 'meanDelayMs', 'ms'),
  ofMessages('message_p95_delay_ms', 'Message delay, 95th percentile', 'p95DelayMs', 'ms'),
  ofMessages('undelivered_messages', 'Messages undelivered at the end', 'undelivered'),
]

const TCP_GOODPUT: Measure = {
  id: 'tcp_goodput_mbps',
  label: 'Mean goodput of the TCP flows',
  unit: 'Mbps',
  read: (_, { flows }) => mean(flows.filter(isTcp), ({ goodputMbps }) => goodputMbps) ?? null,
  isOfferedFor: (_, { flows }) => flows.some(isTcp),
}

/** The measures that a TCP flow has too. */
const OF_TCP: Record<string, (flow: TcpFlowSummary, summary: Summary) => number | null> = {
  goodput_mbps: (flow) => flow.goodputMbps,
  retransmissions: (flow) => flow.retransmissions,
  timeouts: (flow) => flow.timeouts,
  cwnd_cuts: (flow) => flow.cwndCuts,
  fairness_index: (_, summary) => summary.fairnessIndex,
  path0_rtt_ms: (flow) => flow.meanRttMs,
}

/** The measures of a flow with paths of these names. */
export function measuresFor(names: string[]): Measure[] {
  const ofPath = (name: string, index: number): Measure[] => [
    {
      id: `path${index}_throughput_mbps`,
      label: `${name} throughput`,
      unit: 'Mbps',
      read: ({ paths }) => paths[index]?.throughputMbps ?? null,
    },
    {
      id: `path${index}_rtt_ms`,
      label: `${name} mean RTT`,
      unit: 'ms',
      read: ({ paths }) => paths[index]?.meanRttMs ?? null,
    },
  ]
  return [...FLOW_MEASURES, ...MESSAGE_MEASURES, ...names.flatMap(ofPath), ...SHARE_MEASURES, TCP_GOODPUT]
}

/** Those that a sweep of this flow offers. */
export function offeredMeasures(
  scenario: Scenario,
  flow: SctpFlow | TcpFlow,
  axes: { path: string }[],
): Measure[] {
  if (isTcp(flow)) return measuresFor([numberedPathName(0)]).filter(({ id }) => id in OF_TCP)
  const varied = axes.map(({ path }) => path)
  return measuresFor(pathNames(scenario, flow)).filter(
    (each) => each.isOfferedFor?.(flow, scenario, varied) ?? true,
  )
}

export type Measured = Record<string, number | null>

/** Every measure of an SCTP or TCP flow, by id. */
export function measure(summary: Summary, flowIndex: number): Measured {
  const flow = summary.flows[flowIndex] as SctpFlowSummary | TcpFlowSummary
  if (isTcp(flow))
    return Object.fromEntries(Object.entries(OF_TCP).map(([id, read]) => [id, read(flow, summary)]))
  const measures = measuresFor(flow.paths.map((_, index) => numberedPathName(index)))
  return Object.fromEntries(measures.map(({ id, read }) => [id, read(flow, summary)]))
}
