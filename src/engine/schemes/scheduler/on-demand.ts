import type { Path } from '../../sctp/path.ts'
import { lowestCost } from './lowest-cost.ts'
import { SendAhead } from './send-ahead.ts'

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
