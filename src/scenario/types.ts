/** A scenario as `parseScenario` returns it: checked, with defaults filled in. Treat it as immutable. */
export interface Scenario {
  version: 1
  title?: string
  notes?: string
  durationSeconds: number
  seed: number
  nodes: NetworkNode[]
  links: Link[]
  flows: Flow[]
  events: ScenarioEvent[]
}

export type NodeIcon = 'phone' | 'laptop' | 'server' | 'access-point' | 'cell-tower' | 'satellite'

export interface NetworkNode {
  id: string
  kind: 'host' | 'router'
  label?: string
  /** It changes only the picture. */
  icon?: NodeIcon
  x?: number
  y?: number
}

export type Loss =
  | { model: 'uniform'; rate: number }
  | { model: 'burst'; goodToBad: number; badToGood: number; rateGood: number; rateBad: number }
  | { model: 'list'; packets: number[] }

/** A rate that varies: one for each step of time, repeated when it ends. */
export interface Trace {
  stepMs: number
  mbps: number[]
}

/** Random early detection, counted in packets. */
export interface RedQueue {
  model: 'red'
  minPackets: number
  maxPackets: number
  maxDropRate: number
  weight: number
}

export interface Link {
  id: string
  from: string
  to: string
  label?: string
  bandwidthMbps: number
  delayMs: number
  queuePackets: number
  jitterMs: number
  loss?: Loss
  reverseLoss?: Loss
  /** From `to` to `from`; without them, as `bandwidthMbps` and `delayMs`. */
  reverseBandwidthMbps?: number
  reverseDelayMs?: number
  /** Forwards only. Without it the queue is drop-tail. */
  queue?: RedQueue
  /** Each replaces the bandwidth of its direction. */
  trace?: Trace
  reverseTrace?: Trace
}

export type ProfileName = 'rfc9260' | 'ns-2'
export type RetransmitPolicyName = 'same' | 'asap' | 'cwnd' | 'ssthresh' | 'lossrate'

/** Every option of an SCTP flow. A scenario holds only those that override its scheme and profile. */
export interface FlowOptions {
  delayedAcks: boolean
  sackDelayMs: number
  fastRetransmitThreshold: number
  initialSsthreshBytes: number
  /** 0 turns periodic heartbeats off. */
  heartbeatIntervalSeconds: number
  rtoInitialSeconds: number
  rtoMinSeconds: number
  rtoMaxSeconds: number
  pathMaxRetransmits: number
  associationMaxRetransmits: number
  retransmitPolicy: RetransmitPolicyName
  potentiallyFailed: boolean
  unordered: boolean
  streams: number
  scheduler: string
  /** The JavaScript of the scheduler `custom`. */
  schedulerCode: string
  coupling: 'none' | 'lia'
  windowManagement: 'none' | 'dynamic' | 'static'
  /** One limit a path for static management. Empty: the Markov model's optimum. */
  windowLimitsPackets: number[]
  nrSack: boolean
  bufferSplitting: boolean
  /** SMT: resend a late chunk only when a faster path exists, or always. */
  interPathResend: 'faster-path' | 'always'
  /** SMT: the rising shares of free buffer that part the zones; one fewer than `zoneThresholds`. */
  zonePivots: number[]
  /** SMT: the inter-path reports that trigger a resend in each zone, from the fullest buffer up. */
  zoneThresholds: number[]
  /** SMT: the SACKs in a middle zone that lower its upper pivot. 0 keeps the pivots fixed. */
  occurrenceThreshold: number
  /** CMT-Rev: the weight Φ of a new rate sample. */
  rateWeight: number
  /** CMT-Rev: the weight Θ that replaces Φ above `lossRateThreshold`. */
  lossyRateWeight: number
  lossRateThreshold: number
  /** CMT-Rev: the number κ of rates that are smoothed. */
  rateHistory: number
}

export interface SctpFlow {
  id: string
  kind: 'sctp'
  from: string
  to: string
  /** Link ids from `from` to `to`. The first path is the primary. */
  paths: string[][]
  /** A name for each path; an empty one leaves its path unnamed. */
  pathLabels?: string[]
  scheme: string
  profile: ProfileName
  receiveBufferBytes: number
  sendBufferBytes?: number
  transferBytes?: number
  readRateMbps?: number
  /** Without it, a message fills one packet. */
  messageBytes?: number
  /** Without it, the application writes as fast as it can. */
  messageIntervalMs?: number
  /** Indexes into `paths`. */
  backupPaths?: number[]
  startSeconds: number
  stopSeconds?: number
  options: Partial<FlowOptions>
}

/** A bulk sender that backs off. */
export interface TcpFlow {
  id: string
  kind: 'tcp'
  from: string
  to: string
  congestionControl: 'reno' | 'cubic'
  /** Link ids; without them it takes the fewest hops. */
  path?: string[]
  startSeconds: number
  stopSeconds?: number
}

interface CrossTrafficBase {
  id: string
  from: string
  to: string
  /** For Pareto traffic, the rate while it is on. */
  rateMbps: number
  /** Link ids; without them the traffic takes the fewest hops. */
  path?: string[]
  startSeconds: number
  stopSeconds?: number
}

export interface CbrFlow extends CrossTrafficBase {
  kind: 'cbr'
  packetBytes: number
}

export interface ParetoFlow extends CrossTrafficBase {
  kind: 'pareto'
  /** Mean lengths of the on and off periods. */
  onMs: number
  offMs: number
  shape: number
  /** Shares are weights: they need not sum to 1. */
  packetSizes: { bytes: number; share: number }[]
}

export type CrossTraffic = CbrFlow | ParetoFlow
export type Flow = SctpFlow | TcpFlow | CrossTraffic

/** What a packet carries. `CROSS` is cross traffic. The trace stores an index into this list. */
export const CHUNK_NAMES = [
  'DATA',
  'SACK',
  'INIT',
  'INIT_ACK',
  'COOKIE_ECHO',
  'COOKIE_ACK',
  'HEARTBEAT',
  'HEARTBEAT_ACK',
  'SHUTDOWN',
  'SHUTDOWN_ACK',
  'SHUTDOWN_COMPLETE',
  'ABORT',
  'CROSS',
  'TCP_DATA',
  'TCP_ACK',
] as const
export type ChunkName = (typeof CHUNK_NAMES)[number]

/**
 * Names one packet: the oldest on the link (queued or travelling) that matches every given field, after
 * passing over `skip` matches. If the link holds none, it is the next match to enter.
 */
export interface PacketMatch {
  flow?: string
  chunk?: ChunkName
  /** A DATA chunk's TSN, a TCP segment's number, or an ack's cumulative one. */
  tsn?: number
  /** True for a packet that travels from the link's `to` to its `from`. */
  reverse?: boolean
  skip?: number
}

export interface LinkChange {
  atSeconds: number
  link: string
  /** A bandwidth may be 0, and ends the trace of its direction. */
  set: { up?: boolean } & Partial<
    Pick<Link, 'bandwidthMbps' | 'delayMs' | 'reverseBandwidthMbps' | 'reverseDelayMs' | 'loss'>
  >
}

export interface FlowChange {
  atSeconds: number
  flow: string
  /** `activePaths` holds path indexes from 0. A `readRateMbps` of 0 stops the reader; null makes it instant. */
  set: { activePaths?: number[]; readRateMbps?: number | null }
}

export interface PacketDrop {
  atSeconds: number
  link: string
  drop: PacketMatch
}

export type ScenarioEvent = LinkChange | FlowChange | PacketDrop
