/** What a run comes to. Flows and links are in the scenario's order. */
export interface Summary {
  durationSeconds: number
  seed: number
  flows: FlowSummary[]
  links: LinkSummary[]
  /** Jain's index over the goodputs of the SCTP and TCP flows; null with fewer than two, or when none delivered. */
  fairnessIndex: number | null
}

export type FlowSummary = SctpFlowSummary | TcpFlowSummary | CrossTrafficSummary

/** What the narrowest links spent their capacity on, in shares that add up to 1. */
export interface CapacityShares {
  /** The payload of each chunk's first copy to arrive, or to be still on its way at the end. */
  delivered: number
  /** The headers of those copies, and control packets. */
  overhead: number
  /** Duplicates, and packets that were lost or refused later. */
  wasted: number
  /** Others' packets. To a path, its flow's other paths are others too. */
  otherFlows: number
  /** Idle, because the receive window, or a path's share of it, held the sender. */
  receiveWindow: number
  /** Idle, because cwnd, the burst limit or pacing held the sender. */
  congestionWindow: number
  /** Idle for any other reason: handshake, send buffer, scheduler, nothing to send, a failed or unused path. */
  otherIdle: number
}

export interface SctpFlowSummary {
  id: string
  kind: 'sctp'
  /** User bytes handed to the application. */
  deliveredBytes: number
  /** Over the flow's lifetime: from its start to its completion or the end of the run. */
  goodputMbps: number
  /** All DATA payload that arrived within the lifetime, duplicates too. */
  throughputMbps: number
  /** What the paths' links could carry together over the lifetime, in bits on the wire. */
  capacityMbps: number
  /** Where `capacityMbps` went. A link that paths share counts once. */
  capacityShares: CapacityShares
  /** Goodput over capacity. */
  utilisation: number
  completionSeconds: number | null
  /** When the sender gave the association up, else null. */
  abortedSeconds: number | null
  retransmissions: number
  /** Retransmissions that proved needless, as another copy of the chunk arrived too. */
  needlessRetransmissions: number
  duplicatesReceived: number
  timeouts: number
  sacksSent: number
  /** The share of the lifetime in which a path had room but the receive window held it back. */
  receiveWindowBlockedShare: number
  /** The offset of an arrival is how far its TSN lies from that of the arrival before it, less 1. */
  meanOutOfOrderOffset: number
  peakOutOfOrderOffset: number
  /** From a DATA packet's sending to its arrival. */
  meanPacketDelayMs: number
  /** From a chunk's first sending to its delivery to the application. */
  meanDeliveryDelayMs: number
  /** Only with `messageIntervalMs`. */
  messages?: MessageSummary
  paths: PathSummary[]
}

/**
 * Delays run from a message's writing to its delivery, and are null if none was written. An undelivered message
 * counts with its wait so far, unless that is shorter than the quickest delivery.
 */
export interface MessageSummary {
  /** Those that were delivered. */
  count: number
  undelivered: number
  meanDelayMs: number | null
  /** At most 1% too high. */
  p95DelayMs: number | null
}

export interface PathSummary {
  dataPacketsSent: number
  throughputMbps: number
  /** Of its narrowest link, over the flow's lifetime. */
  capacityMbps: number
  capacityShares: CapacityShares
  cwndCuts: number
  retransmissions: number
  timeouts: number
  /** The mean of the RTT samples; null without any. */
  meanRttMs: number | null
  /** At the end of the run. */
  rtoMs: number
}

export interface TcpFlowSummary {
  id: string
  kind: 'tcp'
  /** User bytes that arrived in order. */
  deliveredBytes: number
  /** From its start to the end of the run; if it stops, to the delivery of all that it sent. */
  goodputMbps: number
  dataPacketsSent: number
  retransmissions: number
  timeouts: number
  /** Fast recoveries. */
  cwndCuts: number
  /** The mean of the RTT samples; null without any. */
  meanRttMs: number | null
}

export interface CrossTrafficSummary {
  id: string
  kind: 'cbr' | 'pareto'
  packetsSent: number
  packetsDelivered: number
  deliveredBytes: number
  goodputMbps: number
}

export interface LinkSummary {
  id: string
  forward: DirectionSummary
  reverse: DirectionSummary
}

/** Offered packets are delivered, dropped at the queue, lost, or still on the link. */
export interface DirectionSummary {
  packetsOffered: number
  packetsDelivered: number
  queueDrops: number
  /** Only of a RED queue: those of `queueDrops` that it made early. */
  earlyDrops?: number
  packetsLost: number
  packetsOnLink: number
  peakQueuePackets: number
  /** The share of the run spent transmitting, or held up by a rate of 0. */
  utilisation: number
}
