import type { PathFigures } from '../../scenario/path-figures.ts'
import type { FlowOptions } from '../../scenario/types.ts'
import { ZERO_NS } from '../core/time.ts'
import type { SctpRoute } from './packet.ts'
import { Limit, NO_TSN, PathState } from '../../run/codes.ts'
import { ChunkList, lower, type SentChunk } from './chunk-list.ts'
import { PseudoCumulativeAck } from './pseudo-cumulative-ack.ts'
import { RetransmissionTimeout } from '../core/retransmission-timeout.ts'

/** What the SACK in hand did to one path. */
class PathSackEffect {
  newlyAckedBytes = 0
  /** Of those, the bytes that the cumulative ack covers; and of each part, those never acked before. */
  cumulativeBytes = 0
  freshCumulativeBytes = 0
  freshGapBytes = 0
  /** Of the duplicates that it reports, if it came by this path. */
  duplicateBytes = 0
  flightBeforeBytes = 0
  highestNewlyAckedTsn = NO_TSN
  lowestNewlyAckedTsn = NO_TSN
  /** It acked the path's lowest unacked TSN (RFC 9260 §6.3.2 R3). */
  restartsT3 = false
  movedPseudoCumulativeAck = false
  /** The highest TSN that it showed to be lost, if any. */
  lostTsn = NO_TSN

  reset(flightBytes: number): void {
    this.flightBeforeBytes = flightBytes
    this.newlyAckedBytes = this.cumulativeBytes = this.freshCumulativeBytes = this.freshGapBytes = 0
    this.duplicateBytes = 0
    this.highestNewlyAckedTsn = this.lowestNewlyAckedTsn = this.lostTsn = NO_TSN
    this.restartsT3 = this.movedPseudoCumulativeAck = false
  }
}

/** The sender's state for one destination (RFC 9260 §14.3). */
export class Path {
  readonly index: number
  readonly rto: RetransmissionTimeout
  readonly pseudoCumulativeAck = new PseudoCumulativeAck()
  readonly sack = new PathSackEffect()

  cwndBytes = 0
  ssthreshBytes: number
  partialBytesAcked = 0
  /** Set by window management, for display; else 0. */
  windowLimitBytes = 0
  /** Fast recovery lasts until this TSN, and losses up to it cut the window no further. */
  recoveryExitTsn = NO_TSN
  inRecovery = false
  /** The rate that the receiver asks for, if it does; else 0. */
  advertisedRateMbps = 0
  /** A paced path sends no new data before this time. */
  nextSendNs = ZERO_NS

  /** In flight, and open to fast retransmit or barred from it; and waiting to be resent. */
  readonly eligible = new ChunkList()
  readonly barred = new ChunkList()
  readonly marked = new ChunkList()
  flightBytes = 0
  markedBytes = 0
  /** Its share of the send buffer, gap-acked chunks included. */
  bufferedBytes = 0
  /** All that it has sent, as cwnd counts it. */
  sentBytes = 0
  /** The chunks that missing reports or a timeout have declared lost on it. */
  losses = 0
  /** The chunk whose ack will give an RTT sample, if any. */
  timedTsn = NO_TSN

  /** Active, potentially failed or inactive. */
  reachability = PathState.Active
  errorCount = 0
  confirmed = true
  excluded = false
  setAside = false
  /** It is a backup, and a path that is none works. */
  standsBy: boolean
  /** These two follow from the state of all paths. */
  carriesResends = true
  carriesNewData = true

  /** Whether it can take new data now; kept current for the scheduler. */
  hasRoom = false
  burstPackets = 0
  /** For heartbeats: when it last carried a chunk that counts. */
  idleSinceNs = ZERO_NS
  limit = Limit.Closed
  /** The last that the ledger heard of. */
  reportedLimit = Limit.Closed

  readonly counts = { dataPacketsSent: 0, cwndCuts: 0, retransmissions: 0, timeouts: 0 }

  constructor(
    readonly route: SctpRoute,
    /** Known only to the schemes that the papers give an oracle. */
    readonly figures: PathFigures,
    options: FlowOptions,
    readonly isBackup = false,
  ) {
    this.standsBy = isBackup
    this.index = route.pathIndex
    this.rto = new RetransmissionTimeout(options)
    this.ssthreshBytes = options.initialSsthreshBytes
  }

  /** The smoothed RTT; until it is measured, the RTO, so that an unknown path ranks as slow. */
  get srttNs(): number {
    return this.rto.srttNs || this.rto.rtoNs
  }

  get state(): PathState {
    if (this.excluded) return PathState.Excluded
    if (this.reachability !== PathState.Active) return this.reachability
    if (this.standsBy) return PathState.StandingBy
    return this.setAside ? PathState.SetAside : PathState.Active
  }

  get lowestUnacked(): SentChunk | null {
    return lower(lower(this.eligible.first, this.barred.first), this.marked.first)
  }

  get highestUnackedTsn(): number {
    return Math.max(
      this.eligible.last?.tsn ?? NO_TSN,
      this.barred.last?.tsn ?? NO_TSN,
      this.marked.last?.tsn ?? NO_TSN,
    )
  }
}

/** The usable path with the lowest smoothed RTT. */
export function fastestPath(paths: Path[]): Path {
  let fastest: Path | undefined
  for (const path of paths)
    if (path.carriesResends && (!fastest || path.srttNs < fastest.srttNs)) fastest = path
  return fastest ?? paths[0]
}

// A set of paths is a number with a bit for each.
export const NO_PATHS = 0
export const EVERY_PATH = ~NO_PATHS

export function only({ index }: Path): number {
  return 1 << index
}
