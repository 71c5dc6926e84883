import type { Path } from '../../sctp/path.ts'
import { DeliveryRates } from './delivery-rates.ts'
import { SendAhead } from './send-ahead.ts'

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
