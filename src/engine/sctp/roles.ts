import type { SctpPacket } from './packet.ts'
import type { SentChunk } from './chunk-list.ts'
import type { Terms } from './terms.ts'
import type { Path } from './path.ts'
import type { SackEffect } from './sack-reader.ts'
import type { SenderState } from './sender-state.ts'
import type { RateState } from '../../run/codes.ts'

// Parts are class instances that keep their state in fields (no closures, Maps or Sets), so that a checkpoint
// can copy them.

/** Reads each SACK for missing chunks, marks those to resend, and sets `lostTsn` on a path that lost one. */
export interface LossDetection {
  onSack(sack: SackEffect): void
  /** Where the threshold follows the receive buffer. */
  readonly zones?: { index: number; threshold: number; pivots: number[]; freeShare: number }
}

/** Sets each path's cwnd. */
export interface WindowControl {
  onSack(sack: SackEffect): void
  /** Called once for each window of data that suffers loss. */
  onLoss?(path: Path): void
  onTimeout(path: Path): void
  onIdle?(path: Path, first: boolean): void
  /** A DATA packet is about to leave. */
  onSend?(packet: SctpPacket, path: Path): void
  /** A SACK or HEARTBEAT ACK has come, which may carry the receiver's advice. */
  onFeedback?(packet: SctpPacket): void
  /** The receive window holds back a path that has room. */
  onBlocked?(): void
}

/** Deals new data to the paths. */
export interface Scheduler {
  /**
   * One of the paths with `hasRoom`, or undefined to wait for the next SACK; so never wait while nothing is in
   * flight. `first` is true for the first packet of each sending occasion.
   */
  pick(first: boolean): Path | undefined
  /** To send out of order: an unsent TSN, up to `highestSendableTsn`, for the path just picked. */
  chooseTsn?(path: Path): number
  /** A SACK was applied, and each path's `sack` says what it did. */
  onSack?(): void
  /** The receive window or the send buffer holds back a path that has room. */
  onBlocked?(): void
  /** To take the choice of path for retransmissions from the policy: the highest score wins. */
  resendScore?(path: Path): number
}

export interface RetransmitPolicy {
  /** One of the paths with `carriesResends`, or undefined to wait. */
  choose(chunk: SentChunk): Path | undefined
}

/** The receiver's part in a scheme that gives it one. */
export interface ReceiverControl {
  /** What its advice adds to each SACK and HEARTBEAT ACK. */
  readonly feedbackBytes: number
  readonly paths: { rateMbps: number; state: RateState }[]
  /** Says whether the sender should be told at once. */
  onArrival(packet: SctpPacket): boolean
  addFeedback(packet: SctpPacket): void
}

export interface SenderParts {
  lossDetection: LossDetection
  windowControl: WindowControl
  scheduler: Scheduler
  retransmitPolicy: RetransmitPolicy
}

export interface Waker {
  /** Has the sender send whatever it may now. */
  wake(): void
}

/** What a scheme makes of an association: how its ends behave, and the parts that they work with. */
export interface Design extends Pick<Terms, 'options' | 'rules'> {
  /** New data may use all paths at once. */
  multipath: boolean
  /** Delayed acks for CMT: the receiver does not hurry a SACK for a gap. */
  delaysAcksDespiteGaps: boolean
  senderParts(state: SenderState, sender: Waker): SenderParts
  receiverControl?(terms: Terms): ReceiverControl
}

/** What the page and the command line say about a scheme or scheduler. */
export interface Described {
  label: string
  /** Its idea, in a sentence or two. */
  help: string
  source: string
  /** What we had to decide where the source is silent or unclear. */
  readings: string[]
}
