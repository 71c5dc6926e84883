import { Chunk } from '../../run/codes.ts'
import type { CrossTrafficSummary } from '../../run/summary.ts'
import { routesOf } from '../../scenario/flow-kinds.ts'
import type { CrossTraffic, ParetoFlow } from '../../scenario/types.ts'
import { RandomStream } from '../core/random.ts'
import { NS_PER_MS, secondsToNs, toMbps, ZERO_NS } from '../core/time.ts'
import { Timer } from '../core/timer.ts'
import type { RunningFlow, Site } from '../network/flow.ts'
import { Packet, PacketPool, type PacketSink, type Route } from '../network/packet.ts'
import type { World } from '../network/world.ts'

/** Packets at a constant rate, either always or in Pareto-distributed bursts. They ignore loss. */
export class CrossTrafficSource implements RunningFlow, PacketSink {
  readonly gaugedPaths = 0
  readonly settings = null
  private readonly world: World
  private readonly route: Route
  private readonly random: RandomStream
  private readonly timer: Timer<CrossTrafficSource>
  private readonly stopNs: number
  /** Not rounded, so that rounding does not add up to a different rate. */
  private nextNs: number
  private burstLeftNs: number
  private packetsSent = 0
  private packetsDelivered = 0
  private deliveredBytes = 0
  private lastDeliveryNs = ZERO_NS

  constructor(
    private readonly flow: CrossTraffic,
    { world, network, scenario, flowIndex }: Site,
  ) {
    const channels = network.channelsAlong(flow, routesOf(scenario, flow)[0]).there
    this.world = world
    this.route = { flowIndex, pathIndex: 0, channels, sink: this, pool: new PacketPool(Packet, world) }
    this.random = new RandomStream(world.seed, `flow/${flow.id}`)
    this.timer = new Timer<CrossTrafficSource>(world.queue, this, (source) => source.send())
    this.stopNs = secondsToNs(flow.stopSeconds ?? Infinity)
    this.nextNs = secondsToNs(flow.startSeconds)
    this.burstLeftNs = flow.kind === 'pareto' ? this.drawNs(flow, flow.onMs) : Infinity
  }

  start(): void {
    this.scheduleNext()
  }

  apply(): void {
    throw new Error(`No event can change the cross traffic "${this.flow.id}"`)
  }

  receive(packet: Packet): void {
    this.packetsDelivered++
    this.deliveredBytes += packet.bytes
    this.lastDeliveryNs = this.world.queue.nowNs
  }

  summarise(): CrossTrafficSummary {
    const { flow, packetsSent, packetsDelivered, deliveredBytes } = this
    // A queue goes on draining after the stop.
    const endNs = Math.min(this.world.queue.nowNs, Math.max(this.stopNs, this.lastDeliveryNs))
    const goodputMbps = toMbps(deliveredBytes, endNs - secondsToNs(flow.startSeconds))
    return { id: flow.id, kind: flow.kind, packetsSent, packetsDelivered, deliveredBytes, goodputMbps }
  }

  private send(): void {
    const { flow, route, world } = this
    const bytes = flow.kind === 'cbr' ? flow.packetBytes : this.drawSize(flow)
    route.channels[0].offer(route.pool.take(route, Chunk.CROSS, bytes, world.queue.nowNs))
    this.packetsSent++
    const spacingNs = (bytes * 8000) / flow.rateMbps
    this.nextNs += spacingNs
    this.burstLeftNs -= spacingNs
    // A packet that overruns its burst is charged to the next, which keeps the mean rate right.
    while (flow.kind === 'pareto' && this.burstLeftNs <= 0) {
      this.nextNs += this.drawNs(flow, flow.offMs)
      this.burstLeftNs += this.drawNs(flow, flow.onMs)
    }
    this.scheduleNext()
  }

  private scheduleNext(): void {
    if (this.nextNs < this.stopNs) this.timer.setAt(Math.round(this.nextNs))
  }

  private drawNs({ shape }: ParetoFlow, meanMs: number): number {
    return this.random.pareto(meanMs * NS_PER_MS, shape)
  }

  private drawSize({ packetSizes }: ParetoFlow): number {
    let rest = this.random.next() * packetSizes.reduce((total, { share }) => total + share, 0)
    return (packetSizes.find(({ share }) => (rest -= share) < 0) ?? packetSizes[0]).bytes
  }
}
