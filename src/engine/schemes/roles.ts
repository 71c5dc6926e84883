import type { FlowOptions, ProfileName } from '../../scenario/types.ts'
import type { Packet } from '../network/packet.ts'
import type { SentChunk } from '../sctp/chunk-list.ts'
import type { Terms } from '../sctp/endpoint.ts'
import type { Path } from '../sctp/path.ts'
import type { SackEffect } from '../sctp/sack-reader.ts'
import type { SenderState } from '../sctp/sender-state.ts'
import type { RateState } from '../../run/codes.ts'
import type { WindowBudget } from './window-control/window-budget.ts'

// Parts are class instances that keep their state in fields (no closures, Maps or Sets), so that a checkpoint
// can copy them.

/** Reads each SACK for missing chunks, marks those to resend, and sets `lostTsn` on a path that lost one. */
export interface LossDetection {
  onSack(sack: SackEffect): void
  /** Where the threshold follows the receive buffer. */
  readonly zones?: { index: number; threshold: number; pivots: number[] }
}

/** Sets each path's cwnd. */
export interface WindowControl {
  onSack(sack: SackEffect): void
  /** Called once for each window of data that suffers loss. */
  onLoss?(path: Path): void
  onTimeout(path: Path): void
  onIdle?(path: Path, first: boolean): void
  /** A DATA packet is about to leave. */
  onSend?(packet: Packet, path: Path): void
  /** A SACK or HEARTBEAT ACK has come, which may carry the receiver's advice. */
  onFeedback?(packet: Packet): void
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
  onArrival(packet: Packet): boolean
  addFeedback(packet: Packet): void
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

/** What the engine needs from the analytic models, which it may not import. */
export interface Services {
  /** The best split of a buffer among paths, in packets. */
  staticWindowLimits(
    paths: { bandwidthPacketsPerSecond: number; delaySeconds: number; lossProbability: number }[],
    bufferPackets: number,
  ): number[]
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

export interface SchedulerRow extends Described {
  create(state: SenderState): Scheduler
}

export interface Scheme extends Described {
  /** A remark that holds under one profile only. */
  noteUnder?: Partial<Record<ProfileName, string>>
  options: Partial<FlowOptions>
  /** New data may use all paths at once. */
  multipath: boolean
  /** False if it brings its own `scheduler`. */
  allowsScheduler: boolean
  /** Delayed acks for CMT: the receiver does not hurry a SACK for a gap. */
  delaysAcksDespiteGaps: boolean
  lossDetection(state: SenderState): LossDetection
  windowControl(state: SenderState, budget: WindowBudget, sender: Waker): WindowControl
  scheduler?(state: SenderState): Scheduler
  receiverControl?(terms: Terms): ReceiverControl
}
