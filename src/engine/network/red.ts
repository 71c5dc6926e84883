import type { RedQueue } from '../../scenario/types.ts'
import type { RandomStream } from '../core/random.ts'

/** By squaring, as `Math.pow` is not rounded alike everywhere. */
function power(base: number, exponent: number): number {
  let result = 1
  for (; exponent >= 1; exponent = Math.floor(exponent / 2), base *= base)
    if (exponent % 2 === 1) result *= base
  return result
}

/** Random early detection (Floyd and Jacobson 1993, fig. 2), with the gentle rise beyond the upper threshold. */
export class RandomEarlyDetection {
  averagePackets = 0
  drops = 0
  /** Since the last drop, or since the average passed the lower threshold. */
  private admitted = 0

  constructor(
    private readonly settings: RedQueue,
    private readonly random: RandomStream,
  ) {}

  /** The average decays as if so many packets had found the queue empty. */
  idleFor(packetTimes: number): void {
    this.averagePackets *= power(1 - this.settings.weight, Math.floor(packetTimes))
  }

  /** Asked once for each arrival. */
  dropsAt(waitingPackets: number): boolean {
    const { weight, minPackets } = this.settings
    this.averagePackets += weight * (waitingPackets - this.averagePackets)
    if (this.averagePackets < minPackets) {
      this.admitted = 0
      return false
    }
    // The chance rises with each packet that is let in, which spaces the drops evenly.
    const rate = this.dropRate()
    if (this.random.next() * (1 - this.admitted++ * rate) >= rate) return false
    this.admitted = 1
    this.drops++
    return true
  }

  private dropRate(): number {
    const { minPackets, maxPackets, maxDropRate } = this.settings
    const average = this.averagePackets
    if (average < maxPackets) return (maxDropRate * (average - minPackets)) / (maxPackets - minPackets)
    return maxDropRate + ((1 - maxDropRate) * (average - maxPackets)) / maxPackets
  }
}
