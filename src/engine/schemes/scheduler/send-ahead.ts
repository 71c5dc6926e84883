import { bisectRight } from 'd3-array'
import type { Path } from '../../sctp/path.ts'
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
    for (const path of this.state.paths)
      path.hasRoom &&= this.risingTsn(path) <= this.state.highestSendableTsn
    return this.choosePath()
  }

  chooseTsn(path: Path): number {
    const { paths, outstanding, highestSendableTsn } = this.state
    let skip = 0
    for (const other of paths)
      if (other !== path && other.carriesNewData) skip += this.chunksBefore(path, other)
    const { skippedTsns, nextTsn } = outstanding
    const wantedTsn = skippedTsns[skip] ?? nextTsn + skip - skippedTsns.length
    if (wantedTsn <= highestSendableTsn) return Math.max(wantedTsn, this.risingTsn(path))
    return highestSendableTsn >= nextTsn ? highestSendableTsn : skippedTsns[skippedTsns.length - 1]
  }

  /** The lowest unsent TSN above the path's own in flight: a lower one would look lost when those are acked. */
  private risingTsn(path: Path): number {
    const { skippedTsns, nextTsn } = this.state.outstanding
    return skippedTsns[bisectRight(skippedTsns, path.eligible.last?.tsn ?? 0)] ?? nextTsn
  }
}
