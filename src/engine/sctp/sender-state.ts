import type { FlowOptions, SctpFlow } from '../../scenario/types.ts'
import { RandomStream } from '../core/random.ts'
import { CutCause, DecisionKind, EventKind, NO_PATH, NO_TSN, PathState } from '../../run/codes.ts'
import type { World } from '../network/world.ts'
import { lower, type SentChunk } from './chunk-list.ts'
import type { Terms, WindowLayout } from './terms.ts'
import { OutstandingChunks } from './outstanding-chunks.ts'
import type { Path } from './path.ts'
import type { Rules } from './profiles.ts'
import { EMPTY_SACK_BYTES, MAX_GAP_OFFSET, MTU_BYTES, SACK_ENTRY_BYTES } from '../../run/sizes.ts'

// A chunk that no SACK can report times out although it has arrived. So sending ahead may use half of a SACK's
// gap blocks and half of their reach, and leaves the rest to chunks that are lost or on their way.
const MAX_SKIPPED_RUNS = (MTU_BYTES - EMPTY_SACK_BYTES) / SACK_ENTRY_BYTES / 2
const MAX_LEAD_TSNS = MAX_GAP_OFFSET >> 1

/** What the sender knows. Its own parts and those of its scheme all work on this. */
export class SenderState implements Terms {
  readonly world: World
  readonly flowIndex: number
  readonly flow: SctpFlow
  readonly options: FlowOptions
  readonly rules: Rules
  readonly layout: WindowLayout
  readonly outstanding: OutstandingChunks
  readonly random: RandomStream
  readonly sendBufferBytes: number
  /** The latest a_rwnd heard. */
  advertisedWindowBytes = 0
  /** Data may flow: the handshake is over and the shutdown has not begun. */
  open = false
  /** A retransmission has been acked, which under some rules turns Max.Burst on. */
  resendWasAcked = false

  constructor(
    terms: Terms,
    readonly paths: Path[],
    /** New data may use all paths at once. */
    readonly multipath: boolean,
  ) {
    this.world = terms.world
    this.flowIndex = terms.flowIndex
    this.flow = terms.flow
    this.options = terms.options
    this.rules = terms.rules
    this.layout = terms.layout
    this.outstanding = new OutstandingChunks(terms.layout)
    this.random = new RandomStream(terms.world.seed, `flow/${terms.flow.id}`)
    this.sendBufferBytes = terms.flow.sendBufferBytes ?? Infinity
    this.assignRoles()
  }

  get nowNs(): number {
    return this.world.queue.nowNs
  }

  /** The sender's view of the receive window (RFC 9260 §6.2.1), less the room that its resends will take. */
  get peerWindowBytes(): number {
    const { flightWindowBytes, markedWindowBytes } = this.outstanding
    return Math.max(0, this.advertisedWindowBytes - flightWindowBytes - markedWindowBytes)
  }

  get lowestUnacked(): SentChunk | null {
    let lowest: SentChunk | null = null
    for (const path of this.paths) lowest = lower(lowest, path.lowestUnacked)
    return lowest
  }

  /** How far a scheduler may send ahead: both buffers must also hold every TSN that it skips, and a SACK report them. */
  get highestSendableTsn(): number {
    const { outstanding } = this
    if (outstanding.skipped.runCount >= MAX_SKIPPED_RUNS) return outstanding.lowestUnsentTsn
    const byWindow = this.peerWindowBytes / outstanding.fullWindowBytes - outstanding.skipped.count
    const bySendBuffer = (this.sendBufferBytes - outstanding.bufferedBytes) / this.layout.fullPayloadBytes
    const highestTsn = outstanding.nextTsn - 1 + Math.max(0, Math.floor(Math.min(byWindow, bySendBuffer)))
    return Math.max(
      outstanding.lowestUnsentTsn,
      Math.min(highestTsn, outstanding.lowestUnsentTsn + MAX_LEAD_TSNS, outstanding.lastTsn),
    )
  }

  decide(kind: DecisionKind, path: Path | null, tsn = NO_TSN, a = 0, b = 0, c = 0, d = 0): void {
    this.world.rows?.addDecision(kind, this.flowIndex, path?.index ?? NO_PATH, tsn, a, b, c, d)
  }

  /** Call after lowering a path's cwnd. */
  noteCut(path: Path, cause: CutCause, beforeBytes: number, tsn = NO_TSN): void {
    if (cause === CutCause.Loss || cause === CutCause.Rescue) path.counts.cwndCuts++
    this.decide(DecisionKind.WindowCut, path, tsn, cause, beforeBytes, path.cwndBytes)
  }

  noteReports({ path, tsn, intraPathReports, interPathReports }: SentChunk): void {
    this.world.rows?.addChunkEvent(
      EventKind.ReportedMissing,
      this.flowIndex,
      path.index,
      tsn,
      intraPathReports,
      interPathReports,
    )
  }

  /** Call after changing what `Path.state` or `confirmed` follows from. */
  noteStateChange(path: Path, stateBefore: PathState, rateMbps = 0, cause = path.errorCount): void {
    if (path.state !== stateBefore) {
      this.decide(DecisionKind.PathStateChange, path, NO_TSN, path.state, stateBefore, cause, rateMbps)
    }
    this.assignRoles()
  }

  private callOnBackups(): void {
    const works = (path: Path): boolean => !path.excluded && path.reachability === PathState.Active
    const areSpare = this.paths.some((path) => !path.isBackup && works(path))
    for (const path of this.paths) {
      const before = path.state
      path.standsBy = path.isBackup && areSpare
      if (path.state !== before) this.decide(DecisionKind.PathStateChange, path, NO_TSN, path.state, before)
    }
  }

  /** Data takes the active paths; failing those, the one with the fewest errors (RFC 7829 §3.2 and §4.1). */
  private assignRoles(): void {
    this.callOnBackups()
    const included = this.paths.filter((path) => !path.excluded && !path.standsBy)
    const reachable = included.filter((path) => path.confirmed && path.reachability === PathState.Active)
    const preferred = reachable.filter((path) => !path.setAside)
    const lastResort = included.toSorted((a, b) => a.errorCount - b.errorCount).slice(0, 1)
    const usable = [preferred, reachable, lastResort].find((paths) => paths.length > 0) ?? []
    for (const path of this.paths) {
      path.carriesResends = usable.includes(path)
      path.carriesNewData = this.multipath ? path.carriesResends : path === usable[0]
    }
  }
}
