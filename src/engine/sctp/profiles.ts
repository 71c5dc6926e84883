import type { FlowOptions, ProfileName } from '../../scenario/types.ts'

/** Where implementations of SCTP differ. Sections are those of RFC 9260. */
export interface Rules {
  /** The state cookie's size, and whether INIT and INIT ACK list the host's addresses. */
  cookieBytes: number
  listsAddresses: boolean
  /** Data waits until every path has answered a first heartbeat. */
  confirmsPathsFirst: boolean
  /** An unanswered heartbeat is sent again at once, not after the interval. */
  repeatsHeartbeatsAtOnce: boolean
  /** A path that carries only resends gives no RTT sample, so it counts as idle and gets heartbeats (§8.3). */
  resendsLeavePathIdle: boolean
  /** Under PF, an unanswered heartbeat is no error while T3 watches data on its path (RFC 7829 §3.2). */
  dataExcusesHeartbeat: boolean
  /** Under PF, the ack of a chunk that has timed out, and waits to be resent, restores its path (RFC 7829 §3.2). */
  lateAckRestoresPath: boolean

  initialCwndBytes: number
  /** The least ssthresh after a loss (§7.2.3). */
  lossFloorPackets: number
  /** Under the older rules a window grows only on a SACK that moves the cumulative ack. */
  growth: 'rfc9260' | 'rfc4960'
  growsInRecovery: boolean
  /** A timeout ends fast recovery, so that slow start can follow (§7.2.3). */
  timeoutEndsRecovery: boolean
  /** A path that falls idle remembers its window in ssthresh (§7.2.1). */
  idleSetsSsthresh: boolean

  /** The receive window counts DATA chunk headers as well as payload. */
  windowCountsHeaders: boolean
  /** A chunk that waits to be resent still counts against its path's cwnd. */
  markedChunksCount: boolean
  /** No path gets new data while any chunk waits to be resent (§6.1 C). */
  resendsGoFirst: boolean
  /** A closed window is probed at once, not after an RTO (§6.1). */
  probesAtOnce: boolean
  /** When Max.Burst applies: always, from the first acked retransmission on, or once after each. */
  burstLimit: 'always' | 'after-resend' | 'once-after-resend'
  /** T3 restarts whenever the cumulative ack passes a chunk of its path, even one that was gap-acked (§6.3.2). */
  cumulativeAckRestartsT3: boolean
  /** A SACK that acks nothing new still reports the chunks below the last highest newly acked TSN (§7.2.4). */
  remembersHighestNewlyAcked: boolean
  /** Every fast retransmit may send one packet beyond cwnd, not only that which starts a recovery (§7.2.4). */
  everyFastRetransmitPassesCwnd: boolean
  /** Without CMT, fast retransmissions too go to another path, not only those after a timeout (§6.4). */
  alwaysResendsElsewhere: boolean

  /** Acks that are not delayed (§5.1, §6.7). */
  acksFirstDataAtOnce: boolean
  acksClosedGapAtOnce: boolean
  /** Room that a filled hole frees is worth a window update, like room that a slow reader frees (§6.2). */
  announcesFilledHole: boolean
}

export interface Profile {
  /** ns-2 has one agent for plain SCTP and another for CMT, and their rules differ. */
  singlePath: Rules
  multipath: Rules
  options: Partial<FlowOptions>
}

const RFC_9260: Rules = {
  cookieBytes: 32,
  listsAddresses: true,
  confirmsPathsFirst: false,
  repeatsHeartbeatsAtOnce: false,
  resendsLeavePathIdle: true,
  dataExcusesHeartbeat: true,
  lateAckRestoresPath: true,
  initialCwndBytes: 4404,
  lossFloorPackets: 4,
  growth: 'rfc9260',
  growsInRecovery: false,
  timeoutEndsRecovery: true,
  idleSetsSsthresh: true,
  windowCountsHeaders: false,
  markedChunksCount: false,
  resendsGoFirst: true,
  probesAtOnce: false,
  burstLimit: 'always',
  cumulativeAckRestartsT3: false,
  remembersHighestNewlyAcked: false,
  everyFastRetransmitPassesCwnd: false,
  alwaysResendsElsewhere: false,
  acksFirstDataAtOnce: true,
  acksClosedGapAtOnce: true,
  announcesFilledHole: true,
}

const NS_2_SCTP: Rules = {
  cookieBytes: 0,
  listsAddresses: false,
  confirmsPathsFirst: true,
  repeatsHeartbeatsAtOnce: true,
  resendsLeavePathIdle: false,
  dataExcusesHeartbeat: false,
  lateAckRestoresPath: false,
  initialCwndBytes: 4380,
  lossFloorPackets: 4,
  growth: 'rfc4960',
  growsInRecovery: false,
  timeoutEndsRecovery: false,
  idleSetsSsthresh: false,
  windowCountsHeaders: true,
  markedChunksCount: true,
  resendsGoFirst: true,
  probesAtOnce: true,
  burstLimit: 'once-after-resend',
  cumulativeAckRestartsT3: true,
  remembersHighestNewlyAcked: true,
  everyFastRetransmitPassesCwnd: true,
  alwaysResendsElsewhere: true,
  acksFirstDataAtOnce: true,
  acksClosedGapAtOnce: false,
  announcesFilledHole: false,
}

const NS_2_CMT: Rules = {
  ...NS_2_SCTP,
  lossFloorPackets: 2,
  growsInRecovery: true,
  resendsGoFirst: false,
  burstLimit: 'after-resend',
  acksFirstDataAtOnce: false,
}

export const PROFILES: Record<ProfileName, Profile> = {
  rfc9260: { singlePath: RFC_9260, multipath: RFC_9260, options: {} },
  'ns-2': {
    singlePath: NS_2_SCTP,
    multipath: NS_2_CMT,
    options: { rtoInitialSeconds: 3, initialSsthreshBytes: 65536 },
  },
}
