import { NO_TSN } from '../../../run/codes.ts'
import { fastestPath, type Path } from '../../sctp/path.ts'
import type { SenderState } from '../../sctp/sender-state.ts'
import type { Scheduler } from '../../sctp/roles.ts'
import { DeliveryRates } from './delivery-rates.ts'
import { lowestCost } from './lowest-cost.ts'

/** A slow path leaves the next chunks to faster ones and sends a later chunk, so that they arrive in order. */
abstract class SendAhead implements Scheduler {
  constructor(protected readonly state: SenderState) {}

  /** Chooses among the paths that have room. */
  protected abstract choosePath(): Path | undefined
  /** How many chunks another path would deliver before one that `path` sent now. */
  protected abstract chunksBefore(path: Path, other: Path): number

  pick(): Path | undefined {
    const { paths, highestSendableTsn } = this.state
    // If every path has passed the lowest unsent chunk, the fastest must drain until it can take it.
    const draining = paths.some((path) => this.takesLowest(path)) ? null : fastestPath(paths)
    for (const path of paths) path.hasRoom &&= path !== draining && this.risingTsn(path) <= highestSendableTsn
    return this.choosePath()
  }

  chooseTsn(path: Path): number {
    const { paths, outstanding, highestSendableTsn } = this.state
    const isLastChance =
      this.takesLowest(path) && !paths.some((other) => other !== path && this.takesLowest(other))
    if (isLastChance) return outstanding.lowestUnsentTsn
    let skip = 0
    for (const other of paths)
      if (other !== path && other.carriesNewData) skip += this.chunksBefore(path, other)
    const { skipped, nextTsn } = outstanding
    const wantedTsn = skipped.at(skip) ?? nextTsn + skip - skipped.count
    if (wantedTsn <= highestSendableTsn) return Math.max(wantedTsn, this.risingTsn(path))
    return highestSendableTsn >= nextTsn ? highestSendableTsn : skipped.highestUpTo(highestSendableTsn)
  }

  private takesLowest(path: Path): boolean {
    return path.carriesNewData && (path.eligible.last?.tsn ?? NO_TSN) < this.state.outstanding.lowestUnsentTsn
  }

  /** The lowest unsent TSN above the path's own in flight: a lower one would look lost when those are acked. */
  private risingTsn(path: Path): number {
    const { skipped, nextTsn } = this.state.outstanding
    return skipped.lowestAbove(path.eligible.last?.tsn ?? NO_TSN) ?? nextTsn
  }
}

/** Plays the other paths forward, and sends the first chunk that none of them could deliver earlier. */
export class OnDemand extends SendAhead {
  protected choosePath(): Path | undefined {
    return lowestCost(this.state.paths, (path) => path.srttNs)
  }

  /** Each slot of a window frees one RTT after it was used, and what it then sends arrives half an RTT later. */
  protected chunksBefore(path: Path, other: Path): number {
    const leadNs = (path.srttNs - other.srttNs) / 2
    if (leadNs <= 0) return 0
    const slots = Math.ceil(other.cwndBytes / this.state.layout.meanChunkBytes)
    const busySlots = Math.min(slots, Math.ceil(other.flightBytes / this.state.layout.meanChunkBytes))
    // Free slots send now, and again each RTT. Busy ones are taken to free evenly over an RTT.
    const rounds = leadNs / other.srttNs
    return (slots - busySlots) * Math.ceil(rounds) + Math.floor(busySlots * rounds)
  }
}

/** Draws a path in proportion to its bandwidth, and skips what faster paths deliver in half its RTT. */
export class WeightedRandom extends SendAhead {
  private readonly rates = new DeliveryRates(this.state, 'all-time')

  onSack(): void {
    this.rates.onSack()
  }

  protected choosePath(): Path | undefined {
    const open = this.state.paths.filter((path) => path.hasRoom)
    if (open.length < 2) return open[0]
    let rest = this.state.random.next() * open.reduce((total, path) => total + this.rates.bytesPerNs(path), 0)
    return open.find((path) => (rest -= this.rates.bytesPerNs(path)) < 0) ?? open[0]
  }

  protected chunksBefore(path: Path, other: Path): number {
    if (other.srttNs >= path.srttNs) return 0
    return Math.floor(((other.cwndBytes / this.state.layout.meanChunkBytes) * path.srttNs) / other.srttNs / 2)
  }
}
