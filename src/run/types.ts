import type { FlowOptions, Scenario } from '../scenario/types.ts'
import type { Summary } from './summary.ts'

/** Everything that a screen needs to show a run at any moment. Flows and links are in the scenario's order. */
export interface Run {
  scenario: Scenario
  /** Null for a flow that is not an SCTP transfer. */
  settings: (TransferSettings | null)[]
  /** Up to `simulatedSeconds`. */
  summary: Summary
  /** Less than the scenario's duration while a long run is still arriving. */
  simulatedSeconds: number
  /** From 0 to `simulatedSeconds`: exact in a short run, thinned to each moment's extremes in a long one. */
  overview: SeriesSet
  /** The whole of a short run; a stretch around the playhead in a long one. */
  detail: Detail
  /** Only if some flow runs a scheduler's code, and null for each flow that does not. */
  schedulerOutput?: (SchedulerOutput | null)[]
}

/** What a scheduler's code has passed to `plot` and `console.log`, from the start of the run. */
export interface SchedulerOutput {
  plots: { name: string; series: Series }[]
  logs: { seconds: number; text: string }[]
  /** Later lines are left out. */
  isLogFull: boolean
}

/** What a transfer ran with, once its scheme and profile had filled in the rest. */
export interface TransferSettings {
  options: FlowOptions
  /** What the flow's largest chunk takes in the receive buffer. */
  chunkBytes: number
  /** The receiver sets each path's rate, and the sender keeps no slow start of its own. */
  isRateBased: boolean
}

export interface Detail {
  fromSeconds: number
  toSeconds: number
  /** Exact. In a short run, the same object as the overview. */
  series: SeriesSet
  hops: HopTable
  events: EventTable
  decisions: DecisionTable
}

/** A value that holds from each time until the next. Before the first time it has none. */
export interface Series {
  seconds: Float64Array
  values: Float64Array | Float32Array | Uint32Array
}

/**
 * By `Idle`: running totals of the time for which a path's narrowest link has been idle. Each has a point at the end
 * of every spell, so the spell began as long before the point as the total grew.
 */
export const IDLE_GAUGES = [
  'windowIdleSeconds',
  'cwndIdleSeconds',
  'otherIdleSeconds',
  'noCapacitySeconds',
] as const
export type IdleGauge = (typeof IDLE_GAUGES)[number]

export type PathGauge =
  | IdleGauge
  | 'cwndBytes'
  | 'ssthreshBytes'
  | 'flightBytes'
  | 'srttMs'
  | 'rtoMs'
  /** A `Limit`. */
  | 'limit'
  /** A `PathState`. */
  | 'state'
  /** Running total of DATA payload that arrived, duplicates too. */
  | 'arrivedBytes'
  /** Only under window management. */
  | 'windowLimitBytes'
  /** Only under CMT-Rev: the rate that the receiver advertises, and its `RateState`. */
  | 'advertisedRateMbps'
  | 'rateState'

export type FlowGauge =
  /** The sender's: the next new TSN, its estimate of the receive window, and what a limited send buffer holds. */
  | 'nextTsn'
  | 'peerWindowBytes'
  | 'sendBufferBytes'
  /** The receiver's: all TSNs up to `cumulativeTsn` have arrived. */
  | 'cumulativeTsn'
  | 'highestTsn'
  /** Bytes that wait for an earlier chunk, for the later fragments of their message, and for the reader. */
  | 'heldBytes'
  | 'partialBytes'
  | 'unreadBytes'
  /** The a_rwnd of the latest SACK sent. */
  | 'advertisedWindowBytes'
  /** Of the latest chunk to arrive, or to be delivered. */
  | 'outOfOrderOffset'
  | 'packetDelayMs'
  | 'deliveryDelayMs'
  /** Only of timed messages: the delay of the latest, or the wait of the oldest undelivered one if that is longer. */
  | 'messageDelayMs'
  /** Running totals. */
  | 'deliveredBytes'
  | 'sacksSent'
  | 'retransmissions'
  | 'needlessRetransmissions'
  /** Only under SMT: the zone's index, from the fullest buffer up, its threshold, and the pivots (0 to 1). */
  | 'zone'
  | 'interPathThreshold'
  | 'pivot0'
  | 'pivot1'
  | 'pivot2'
  /** Only under SMT: the free share of the buffer that the sender last heard of. */
  | 'heardFreeShare'

/** Those that share one column of times, as they change with nearly every arrival. */
export type ArrivalGauge = Extract<
  FlowGauge,
  | 'cumulativeTsn'
  | 'highestTsn'
  | 'heldBytes'
  | 'advertisedWindowBytes'
  | 'deliveredBytes'
  | 'sacksSent'
  | 'outOfOrderOffset'
  | 'packetDelayMs'
  | 'deliveryDelayMs'
>

export type PathSeries = Record<PathGauge, Series>
export type FlowSeries = Record<FlowGauge, Series> & { paths: PathSeries[] }

export interface SeriesSet {
  /** Empty series, and no paths, for cross traffic. */
  flows: FlowSeries[]
  /** Waiting packets by channel: 2 × link index, plus 1 for the reverse direction. Sampled as packets enter and arrive. */
  queuePackets: Series[]
  /** RED's average of them, by channel. Empty for a drop-tail queue. */
  averageQueuePackets: Series[]
}

/**
 * A row for each packet on each link, by rising `arriveSeconds`. The packet waits from `enterSeconds`, its
 * first bit leaves at `departSeconds`, and its last bit reaches the far end at `arriveSeconds`, where loss
 * strikes. At a full queue the three are equal. Packets still on a link at `toSeconds` come last.
 */
export interface HopTable {
  length: number
  enterSeconds: Float64Array
  departSeconds: Float64Array
  arriveSeconds: Float64Array
  /** The same on every hop of a packet, and in its events. */
  packetId: Uint32Array
  /** 2 × link index, plus 1 for the reverse direction. */
  channel: Uint16Array
  flow: Uint8Array
  path: Uint8Array
  /** An index into `CHUNK_NAMES`. */
  chunk: Uint8Array
  /** A DATA chunk's TSN or a SACK's cumulative ack; otherwise 0. */
  tsn: Uint32Array
  bytes: Uint16Array
  /** For DATA: 0 at first, then 1 for the first retransmission, and so on. */
  attempt: Uint8Array
  fate: Uint8Array
}

/**
 * Rows in the order they happened. A detail that starts in mid-run opens with a `Held`, `Ready` or `Delivered`
 * row for each chunk that is then in the buffer or beyond the cumulative TSN.
 */
export interface EventTable {
  length: number
  seconds: Float64Array
  kind: Uint8Array
  flow: Uint8Array
  path: Uint8Array
  chunk: Uint8Array
  tsn: Uint32Array
  /** On the wire; with `packetId`, only for `Send` and `Receive`. */
  bytes: Uint16Array
  packetId: Uint32Array
  a: Uint32Array
  b: Uint16Array
}

export interface DecisionTable {
  length: number
  seconds: Float64Array
  kind: Uint8Array
  flow: Uint8Array
  path: Int8Array
  tsn: Uint32Array
  a: Float64Array
  b: Float64Array
  c: Float64Array
  d: Float64Array
}
