import { MTU_BYTES } from '../../run/sizes.ts'
import { RandomEarlyDetection } from './red.ts'
import { rateAt, wayOf } from '../../scenario/link-ways.ts'
import type { Link, LinkChange } from '../../scenario/types.ts'
import { RandomStream } from '../core/random.ts'
import { msToNs, transmitNs, ZERO_NS } from '../core/time.ts'
import { Timer } from '../core/timer.ts'
import type { DirectionSummary } from '../../run/summary.ts'
import { Fate } from '../../run/codes.ts'
import type { World } from './world.ts'
import type { DropOrder } from './drop-order.ts'
import { createLossProcess, type LossProcess } from './loss.ts'
import type { Meter } from './meter.ts'
import type { Carrier, Packet } from './packet.ts'

/**
 * One direction of a link: a queue, a transmitter and the wire. Packets keep their order, so each
 * one's times are worked out as it enters, and only the next arrival needs a place in the event queue.
 */
export class Channel implements Carrier {
  /** The packets on the link, oldest first, chained by `next`. */
  oldest: Packet | null = null
  waitingPackets = 0
  meter: Meter | null = null
  private newest: Packet | null = null
  private firstWaiting: Packet | null = null
  private busyUntilNs = ZERO_NS
  private lastArrivalNs = ZERO_NS
  private readonly arrival: Timer<Channel>

  private up = true
  private bandwidthMbps: number
  private delayNs: number
  private readonly jitterNs: number
  private readonly queuePackets: number
  private readonly red: RandomEarlyDetection | null
  /** Kept only for RED, which must not count one idle time twice. */
  private lastOfferNs = ZERO_NS
  private loss: LossProcess | null
  private readonly random: RandomStream
  private readonly dropOrders: DropOrder[] = []

  private dataCrossed = 0
  /** Up to the last packet's entry. */
  private earlierIdleNs = ZERO_NS
  /** While the rate is 0: what is left of the packet in the transmitter. */
  private heldUpBytes = 0
  private readonly counts = {
    packetsOffered: 0,
    packetsDelivered: 0,
    queueDrops: 0,
    packetsLost: 0,
    peakQueuePackets: 0,
  }

  constructor(
    private readonly world: World,
    link: Link,
    /** 2 × link index, plus 1 for the reverse direction. */
    readonly index: number,
  ) {
    const reverse = index % 2 === 1
    this.bandwidthMbps = rateAt(link, reverse, 0)
    this.delayNs = msToNs(wayOf(link, reverse).delayMs)
    this.jitterNs = msToNs(link.jitterMs)
    this.queuePackets = link.queuePackets
    this.loss = createLossProcess(reverse ? link.reverseLoss : link.loss)
    this.random = new RandomStream(world.seed, `link/${reverse ? 'reverse' : 'forward'}/${link.id}`)
    this.red =
      link.queue && !reverse
        ? new RandomEarlyDetection(link.queue, new RandomStream(world.seed, `red/${link.id}`))
        : null
    this.arrival = new Timer<Channel>(world.queue, this, (channel) => channel.arrive())
  }

  /** What it can carry now. Whatever alters this must tell the meter. */
  get capacityMbps(): number {
    return this.up ? this.bandwidthMbps : 0
  }

  /** How long the transmitter has had nothing to send, in all. */
  get idleNs(): number {
    return this.earlierIdleNs + Math.max(0, this.world.queue.nowNs - this.busyUntilNs)
  }

  /** How long a packet takes that need not wait. */
  crossingNs(bytes: number): number {
    return transmitNs(bytes, this.bandwidthMbps) + this.delayNs
  }

  /** What is still to leave the transmitter of a packet on this link. */
  unsentBytesOf(packet: Packet): number {
    const { nowNs } = this.world.queue
    if (packet.departNs >= nowNs) return packet.bytes
    if (packet.next !== null && packet.next.departNs <= nowNs) return 0
    if (this.bandwidthMbps === 0 && packet.arriveNs === Infinity) return this.heldUpBytes
    const leftNs = Math.max(0, (packet.next?.departNs ?? this.busyUntilNs) - nowNs)
    return Math.min(packet.bytes, (leftNs * this.bandwidthMbps) / 8000)
  }

  offer(packet: Packet): void {
    const { counts, world, meter } = this
    const { nowNs } = world.queue
    const waitedBefore = this.waitingPackets
    counts.packetsOffered++
    this.noteDepartures()
    packet.enterNs = nowNs
    packet.droppedByUser = false
    const mustWait = this.busyUntilNs > nowNs
    if (this.red !== null && this.dropsEarly(this.red)) return this.refuse(packet, Fate.DroppedEarly)
    if (mustWait && this.waitingPackets >= this.queuePackets) return this.refuse(packet, Fate.QueueFull)
    if (this.dropOrders.length > 0) this.applyDropOrders(packet)
    packet.jitterNs = this.jitterNs > 0 ? Math.round(this.random.next() * this.jitterNs) : 0
    if (meter !== null) {
      meter.accept(packet)
      if (!mustWait && world.gauges !== null) meter.noteIdleEnd()
    }
    if (!mustWait) {
      this.earlierIdleNs += nowNs - this.busyUntilNs
      this.busyUntilNs = nowNs
      this.heldUpBytes = packet.bytes
    }
    this.timetable(packet)
    if (this.newest !== null) this.newest.next = packet
    else {
      this.oldest = packet
      this.arrival.setAt(packet.arriveNs)
    }
    this.newest = packet
    if (mustWait) {
      this.firstWaiting ??= packet
      if (++this.waitingPackets > counts.peakQueuePackets) counts.peakQueuePackets = this.waitingPackets
    }
    if (this.waitingPackets !== waitedBefore) world.gauges?.queues[this.index].set(this.waitingPackets)
  }

  /** Packets on the wire keep their times. One that is being sent sends its remaining bits at the new rate. */
  change({ up, bandwidthMbps = this.bandwidthMbps, delayMs, loss }: LinkChange['set']): void {
    const { nowNs } = this.world.queue
    const delayNs = delayMs === undefined ? this.delayNs : msToNs(delayMs)
    this.up = up ?? this.up
    if (loss !== undefined) this.loss = createLossProcess(loss)
    this.noteDepartures()
    this.world.gauges?.queues[this.index].set(this.waitingPackets)
    const isRetimed =
      this.busyUntilNs > nowNs && (bandwidthMbps !== this.bandwidthMbps || delayNs !== this.delayNs)
    if (isRetimed && this.bandwidthMbps > 0)
      this.heldUpBytes =
        (((this.firstWaiting?.departNs ?? this.busyUntilNs) - nowNs) * this.bandwidthMbps) / 8000
    this.bandwidthMbps = bandwidthMbps
    this.delayNs = delayNs
    if (isRetimed) this.timetableAgain()
  }

  drop(order: DropOrder): void {
    for (let packet = this.oldest; packet !== null; packet = packet.next) if (order.claims(packet)) return
    this.dropOrders.push(order)
  }

  summarise(): DirectionSummary {
    const { nowNs } = this.world.queue
    let packetsOnLink = 0
    for (let packet = this.oldest; packet !== null; packet = packet.next) packetsOnLink++
    const busySoFarNs = nowNs - this.idleNs
    return {
      ...this.counts,
      ...(this.red && { earlyDrops: this.red.drops }),
      packetsOnLink,
      utilisation: nowNs > 0 ? busySoFarNs / nowNs : 0,
    }
  }

  private dropsEarly(red: RandomEarlyDetection): boolean {
    const { nowNs } = this.world.queue
    const idleNs = nowNs - Math.max(this.busyUntilNs, this.lastOfferNs)
    if (idleNs > 0) red.idleFor(idleNs / Math.max(1, transmitNs(MTU_BYTES, this.bandwidthMbps)))
    this.lastOfferNs = nowNs
    const drops = red.dropsAt(this.waitingPackets)
    this.world.gauges?.averageQueues[this.index].set(red.averagePackets)
    return drops
  }

  private refuse(packet: Packet, fate: Fate): void {
    this.counts.queueDrops++
    if (packet.hop > 0) this.meter?.lose(packet)
    packet.departNs = packet.arriveNs = packet.enterNs
    this.world.rows?.addHop(this.index, packet, fate)
    packet.route.pool.release(packet)
  }

  /** The packet leaves as soon as the transmitter is free. */
  private timetable(packet: Packet): void {
    packet.departNs = this.busyUntilNs
    this.occupy(packet, transmitNs(packet.bytes, this.bandwidthMbps))
  }

  /** For the packet in the transmitter, and those behind it. */
  private timetableAgain(): void {
    const { nowNs } = this.world.queue
    this.busyUntilNs = this.lastArrivalNs = nowNs
    let sending = this.oldest as Packet
    for (; sending.next !== this.firstWaiting; sending = sending.next as Packet)
      this.lastArrivalNs = sending.arriveNs
    this.occupy(sending, Math.max(1, transmitNs(this.heldUpBytes, this.bandwidthMbps)))
    if (sending === this.oldest) this.arrival.setAt(sending.arriveNs)
    for (let packet = this.firstWaiting; packet !== null; packet = packet.next) this.timetable(packet)
  }

  private occupy(packet: Packet, sendingNs: number): void {
    this.busyUntilNs += sendingNs
    const earliestNs = this.busyUntilNs + this.delayNs + packet.jitterNs
    if (earliestNs > this.lastArrivalNs) this.lastArrivalNs = earliestNs
    packet.arriveNs = this.lastArrivalNs
  }

  private noteDepartures(): void {
    const { nowNs } = this.world.queue
    while (this.firstWaiting !== null && this.firstWaiting.departNs <= nowNs) {
      this.firstWaiting = this.firstWaiting.next
      this.waitingPackets--
    }
  }

  private applyDropOrders(packet: Packet): void {
    const index = this.dropOrders.findIndex((order) => order.claims(packet))
    if (index >= 0) this.dropOrders.splice(index, 1)
  }

  private arrive(): void {
    const { world } = this
    const packet = this.oldest as Packet
    const waitedBefore = this.waitingPackets
    this.noteDepartures()
    if (this.waitingPackets !== waitedBefore) world.gauges?.queues[this.index].set(this.waitingPackets)
    this.oldest = packet.next
    packet.next = null
    if (this.oldest !== null) this.arrival.setAt(this.oldest.arriveNs)
    else this.newest = null

    const fate = this.fateOf(packet)
    world.rows?.addHop(this.index, packet, fate)
    if (fate === Fate.Arrived || fate === Fate.Forwarded) {
      this.counts.packetsDelivered++
      if (fate === Fate.Forwarded) return packet.route.channels[++packet.hop].offer(packet)
      packet.route.sink.receive(packet)
    } else {
      this.counts.packetsLost++
      this.meter?.lose(packet)
    }
    packet.route.pool.release(packet)
  }

  private fateOf(packet: Packet): Fate {
    const dataNumber = packet.carriesData ? ++this.dataCrossed : 0
    const lost = this.loss !== null && this.loss.loses(this.random, dataNumber)
    if (packet.droppedByUser) return Fate.DroppedByUser
    if (this.up === false) return Fate.LinkDown
    if (lost) return Fate.Lost
    return packet.hop + 1 < packet.route.channels.length ? Fate.Forwarded : Fate.Arrived
  }
}
