import { Idle } from '../../run/codes.ts'
import { ZERO_NS } from '../core/time.ts'
import type { Channel } from './channel.ts'
import { laneOfPacket, type Meter } from './meter.ts'

/** What became of some capacity. */
export class Spending {
  /** By `Idle`. */
  readonly idleBytes = new Float64Array(Idle.NoCapacity)
  /** By lane. */
  readonly sentBytes: Float64Array

  constructor(lanes: number) {
    this.sentBytes = new Float64Array(lanes)
  }

  add({ idleBytes, sentBytes }: Spending): this {
    idleBytes.forEach((bytes, cause) => (this.idleBytes[cause] += bytes))
    sentBytes.forEach((bytes, lane) => (this.sentBytes[lane] += bytes))
    return this
  }
}

/** By lane, the bytes that have left a channel's transmitter. */
function sentBytesOf(channel: Channel): Float64Array {
  const sent = (channel.meter as Meter).acceptedBytes.slice()
  for (let packet = channel.oldest; packet !== null; packet = packet.next) {
    sent[laneOfPacket(packet)] -= channel.unsentBytesOf(packet)
  }
  return sent
}

/**
 * Watches a bottleneck from now until its rate changes. It takes a reading only when the reason for idleness
 * changes, so a packet costs it nothing.
 */
export class Tap {
  private readonly bytesPerNs: number
  private readonly sentBefore: Float64Array
  /** By `Idle`, up to the last reading. */
  private readonly bookedNs = new Float64Array(Idle.NoCapacity)
  private readingNs = ZERO_NS
  /** Who has no capacity has none to lose, whatever the sender does. */
  private readonly hasCapacity: boolean
  cause = Idle.Other

  constructor(
    readonly channel: Channel,
    /** Those of the flow's paths that cross it. */
    readonly paths: number[],
    private readonly sinceNs: number,
    /** The part of its rate that counts towards the flow's capacity. */
    private readonly weight = 1,
  ) {
    this.hasCapacity = channel.capacityMbps > 0
    this.bytesPerNs = channel.capacityMbps / 8000
    this.sentBefore = sentBytesOf(channel)
    this.readingNs = channel.idleNs
  }

  /** Idle time from now on has this cause. */
  blame(cause: Idle): void {
    const { idleNs } = this.channel
    this.bookedNs[this.cause] += idleNs - this.readingNs
    this.readingNs = idleNs
    this.cause = cause
  }

  idleNs(cause: Idle, nowNs: number): number {
    if (cause === Idle.NoCapacity) return this.hasCapacity ? 0 : nowNs - this.sinceNs
    if (!this.hasCapacity) return 0
    return this.bookedNs[cause] + (cause === this.cause ? this.channel.idleNs - this.readingNs : 0)
  }

  addTo({ idleBytes, sentBytes }: Spending, nowNs: number): void {
    if (!this.hasCapacity) return
    for (let cause = 0; cause < Idle.NoCapacity; cause++) {
      idleBytes[cause] += this.weight * this.bytesPerNs * this.idleNs(cause, nowNs)
    }
    sentBytesOf(this.channel).forEach((bytes, lane) => {
      sentBytes[lane] += this.weight * Math.max(0, bytes - this.sentBefore[lane])
    })
  }
}
