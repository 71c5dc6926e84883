import type { TcpFlowSummary } from '../../run/summary.ts'
import { routesOf } from '../../scenario/flow-kinds.ts'
import type { Flow, Scenario, TcpFlow } from '../../scenario/types.ts'
import { NS_PER_MS, secondsToNs, toMbps } from '../core/time.ts'
import { Timer } from '../core/timer.ts'
import type { RunningFlow, Site } from '../network/flow.ts'
import { PacketPool, type PacketSink } from '../network/packet.ts'
import type { World } from '../network/world.ts'
import { type CongestionControl, Reno } from './congestion-control.ts'
import { Cubic } from './cubic.ts'
import { TcpPacket } from './packet.ts'
import { Receiver } from './receiver.ts'
import { Sender } from './sender.ts'

const CONTROLS: Record<
  TcpFlow['congestionControl'],
  (flow: TcpFlow, scenario: Scenario) => CongestionControl
> = {
  reno: () => new Reno(),
  cubic: (flow, scenario) => new Cubic(sharesALink(flow, scenario)),
}

function sharesALink(flow: TcpFlow, scenario: Scenario): boolean {
  const [route] = routesOf(scenario, flow)
  const crosses = (other: Flow): boolean =>
    routesOf(scenario, other)
      .flat()
      .some((id) => route.includes(id))
  return scenario.flows.some((other) => other !== flow && crosses(other))
}

/** The two ends of a TCP flow. It is open from its start: no handshake is simulated. */
export class Connection implements RunningFlow, PacketSink<TcpPacket> {
  readonly gaugedPaths = 1
  readonly settings = null
  readonly sender: Sender
  readonly receiver: Receiver
  private readonly world: World

  constructor(
    private readonly flow: TcpFlow,
    { world, network, scenario, flowIndex }: Site,
  ) {
    const { there, back } = network.channelsAlong(flow, routesOf(scenario, flow)[0])
    const way = { flowIndex, pathIndex: 0 }
    const pool = new PacketPool(TcpPacket, world)
    this.world = world
    this.receiver = new Receiver(world, { ...way, channels: back, sink: this, pool })
    this.sender = new Sender(
      world,
      { ...way, channels: there, sink: this.receiver, pool },
      CONTROLS[flow.congestionControl](flow, scenario),
      secondsToNs(flow.stopSeconds ?? Infinity),
    )
  }

  start(): void {
    new Timer(this.world.queue, this.sender, (sender) => sender.fillWindow()).setAt(
      secondsToNs(this.flow.startSeconds),
    )
  }

  receive(ack: TcpPacket): void {
    this.sender.receive(ack)
  }

  apply(): void {
    throw new Error(`No event can change the TCP flow "${this.flow.id}"`)
  }

  summarise(): TcpFlowSummary {
    const { flow, sender, receiver } = this
    const { board, rto, retransmissions, timeouts, cwndCuts } = sender
    const { deliveredBytes } = receiver
    const { nowNs } = this.world.queue
    const isOver = nowNs >= sender.stopNs && receiver.received.cumulative === board.highestSent
    const endNs = isOver ? Math.max(sender.stopNs, receiver.lastDeliveryNs) : nowNs
    return {
      id: flow.id,
      kind: 'tcp',
      deliveredBytes,
      goodputMbps: toMbps(deliveredBytes, endNs - secondsToNs(flow.startSeconds)),
      dataPacketsSent: board.highestSent + retransmissions,
      retransmissions,
      timeouts,
      cwndCuts,
      meanRttMs: rto.samples > 0 ? rto.sampleTotalNs / rto.samples / NS_PER_MS : null,
    }
  }

  sampleGauges(): void {
    this.sender.sampleGauges()
    this.receiver.sampleGauges()
  }
}
