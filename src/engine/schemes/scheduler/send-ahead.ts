import { NO_TSN } from '../../../run/codes.ts'
import { fastestPath, type Path } from '../../sctp/path.ts'
import type { SenderState } from '../../sctp/sender-state.ts'
import type { Scheduler } from '../../sctp/roles.ts'

/** A slow path leaves the next chunks to faster ones and sends a later chunk, so that they arrive in order. */
export abstract class SendAhead implements Scheduler {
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
