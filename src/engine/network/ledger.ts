import { sum } from 'd3-array'
import { Idle } from '../../run/codes.ts'
import type { CapacityShares } from '../../run/summary.ts'
import { narrowestCut } from '../../scenario/capacity.ts'
import { Timer } from '../core/timer.ts'
import type { Channel } from './channel.ts'
import { laneOf, laneOfPacket, Meter, type MeterWatcher } from './meter.ts'
import { type CauseListener, PathAccount } from './path-account.ts'
import { Spending, Tap } from './tap.ts'
import type { World } from './world.ts'

/** What a flow's receiver has made of one path's packets so far. */
export interface Receipts {
  /** Of the first copies that it kept. */
  keptPayloadBytes: number
  /** Whole packets: duplicates, and those that it refused or evicted. */
  discardedBytes: number
}

export interface FlowShares {
  flow: CapacityShares
  paths: CapacityShares[]
}

/**
 * Where a flow's capacity went. The links know when they were idle and whose bytes they sent. The flow adds why it
 * was not sending, and what its receiver kept. A link is read only when that reason or its rate changes. With a
 * recorder, each idle spell adds a point to a running total, from which the page draws its strips and finds stalls.
 */
export class Ledger implements MeterWatcher, CauseListener {
  readonly paths: PathAccount[]
  /** Paths that share a link are also tapped together, at the links that limit their sum. Otherwise null. */
  private readonly joint: Spending | null
  private jointTaps: Tap[] = []
  private readonly lanes: number
  private isOpen = false
  private final: FlowShares | null = null

  constructor(
    private readonly world: World,
    private readonly flowIndex: number,
    flows: number,
    routes: Channel[][],
  ) {
    this.lanes = laneOf(flows, 0)
    this.paths = routes.map(
      (route, index) => new PathAccount(world, flowIndex, index, route, this.lanes, this),
    )
    const channels = new Set(routes.flat())
    for (const channel of channels) (channel.meter ??= new Meter(flows)).watchers.push(this)
    this.joint = channels.size < routes.flat().length ? new Spending(this.lanes) : null
  }

  /** The account runs from then until `finish`, or the end of the run. */
  startAt(timeNs: number): void {
    new Timer<Ledger>(this.world.queue, this, (ledger) => ledger.open()).setAt(timeNs)
  }

  finish(receipts: Receipts[]): void {
    this.final = this.shares(receipts)
    this.close()
  }

  shares(receipts: Receipts[]): FlowShares {
    if (this.final) return this.final
    const spendings = this.paths.map((path) => path.spending())
    const together = new Spending(this.lanes)
    for (const spending of this.joint ? [this.joint] : spendings) together.add(spending)
    for (const tap of this.jointTaps) tap.addTo(together, this.world.queue.nowNs)
    const ownTaps = this.paths.flatMap(({ tap }) => tap ?? [])
    return {
      flow: this.split(together, this.paths, this.joint ? this.jointTaps : ownTaps, receipts),
      paths: this.paths.map((path) => this.split(spendings[path.index], [path], ownTaps, receipts)),
    }
  }

  sampleGauges(): void {
    for (const path of this.paths) path.sampleGauges()
  }

  onChange(): void {
    if (!this.isOpen) return
    this.close()
    this.open()
  }

  onIdleEnd(meter: Meter): void {
    for (let index = 0; index < this.paths.length; index++) {
      const path = this.paths[index]
      if (path.tap?.channel.meter === meter) path.sampleGauge(path.cause)
    }
  }

  /** A shared link would be in use if any of its paths sent, so the first cause in `Idle` that holds one counts. */
  onCause(): void {
    for (let index = 0; index < this.jointTaps.length; index++) {
      const tap = this.jointTaps[index]
      let cause = Idle.Other
      for (const path of tap.paths) cause = Math.min(cause, this.paths[path].cause)
      tap.blame(cause)
    }
  }

  private open(): void {
    this.isOpen = true
    for (const path of this.paths) path.open()
    if (!this.joint) return
    const routes = this.paths.map(({ channels }) => channels)
    this.jointTaps = narrowestCut(routes, ({ capacityMbps }) => capacityMbps).map(({ channel, weight }) => {
      const crossing = [...routes.keys()].filter((index) => routes[index].includes(channel))
      return new Tap(channel, crossing, this.world.queue.nowNs, weight)
    })
    this.onCause()
  }

  private close(): void {
    this.isOpen = false
    for (const path of this.paths) path.close()
    for (const tap of this.jointTaps) tap.addTo(this.joint as Spending, this.world.queue.nowNs)
    this.jointTaps = []
  }

  private split(spending: Spending, own: PathAccount[], taps: Tap[], receipts: Receipts[]): CapacityShares {
    const { idleBytes, sentBytes } = spending
    const total = sum(idleBytes) + sum(sentBytes)
    const ownLanes = own.map(({ index }) => laneOf(this.flowIndex, index))
    const parts = own.map(({ index, channels }, at) => {
      const tap = taps.find(({ paths }) => paths.includes(index))
      return splitSent(sentBytes[ownLanes[at]], ownLanes[at], channels, tap?.channel, receipts[index])
    })
    const share = (bytes: number): number => (total > 0 ? bytes / total : 0)
    return {
      delivered: share(sum(parts, (part) => part.delivered)),
      overhead: share(sum(parts, (part) => part.overhead)),
      wasted: share(sum(parts, (part) => part.wasted)),
      otherFlows: share(sum(sentBytes.filter((_, lane) => !ownLanes.includes(lane)))),
      receiveWindow: share(idleBytes[Idle.ReceiveWindow]),
      congestionWindow: share(idleBytes[Idle.CongestionWindow]),
      otherIdle: total > 0 ? share(idleBytes[Idle.Other]) : 1,
    }
  }
}

/**
 * Splits the bytes that a bottleneck sent for one path. Those still on their way count as if they will arrive, and
 * those that were lost before they reached it cost it nothing.
 */
function splitSent(
  sentBytes: number,
  lane: number,
  channels: Channel[],
  bottleneck: Channel | undefined,
  { keptPayloadBytes, discardedBytes }: Receipts,
): Pick<CapacityShares, 'delivered' | 'overhead' | 'wasted'> {
  const spoiltBytes = discardedBytes + sum(channels, ({ meter }) => meter?.lostBytes[lane])
  let keptBytes = (channels[0].meter as Meter).acceptedBytes[lane] - spoiltBytes
  let beyondBytes = 0
  let isBeyond = false
  for (const channel of channels) {
    for (let packet = channel.oldest; packet !== null; packet = packet.next) {
      if (laneOfPacket(packet) !== lane) continue
      keptBytes -= packet.bytes
      if (isBeyond) beyondBytes += packet.bytes
      else if (channel === bottleneck) beyondBytes += packet.bytes - channel.unsentBytesOf(packet)
    }
    isBeyond ||= channel === bottleneck
  }
  const usefulBytes = Math.min(sentBytes, keptBytes + beyondBytes)
  // Any excess is of packets that met two bottlenecks, as the narrowest link changed while they were under way.
  const wasted = Math.min(sentBytes - usefulBytes, spoiltBytes)
  const delivered = keptBytes > 0 ? usefulBytes * Math.min(1, keptPayloadBytes / keptBytes) : 0
  return { delivered, wasted, overhead: Math.max(0, sentBytes - wasted - delivered) }
}
