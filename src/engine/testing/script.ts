import { SERVICES } from '../../experiments/simulate.ts'
import { type FlowSettings, parallelPaths } from '../../scenario/presets/parallel-paths.ts'
import { CHUNK_NAMES } from '../../scenario/types.ts'
import { designOf } from '../schemes/assemble.ts'
import { Association } from '../sctp/association.ts'
import { DecisionKind } from '../../run/codes.ts'
import { World } from '../network/world.ts'

/** A full chunk, in a window and as user data. */
export const M = 1468
export const PAYLOAD = 1452

interface Setup extends FlowSettings {
  paths?: number
  /** The length of the transfer; endless without. */
  chunks?: number
  /** Each path's cwnd at the start, in packets. */
  windows?: number[]
  rttsMs?: number[]
  links?: object[]
}

/**
 * The two real endpoints on a fake clock, with no network between them: a packet stays on the `wire` until the
 * test delivers or loses it.
 */
export class Script {
  readonly world = new World(1)
  readonly wire = []
  readonly decisions = []
  readonly association: Association
  private unseen = []

  constructor({ paths = 1, chunks, windows, rttsMs, links, options, ...flow }: Setup = {}) {
    const scenario = parallelPaths(
      Array.from({ length: windows?.length ?? paths }, (_, index) => ({
        bandwidthMbps: 10,
        delayMs: 20,
        ...links?.[index],
      })),
      {
        scheme: 'sctp',
        transferBytes: chunks && chunks * PAYLOAD,
        options: { heartbeatIntervalSeconds: 0, ...options },
        ...flow,
      },
    )
    const channel = {
      offer: (packet) => {
        this.wire.push(packet)
        this.unseen.push(packet)
      },
    }
    const decision = (kind, _flow, path, tsn, a, b, c, d) =>
      this.decisions.push({ kind: DecisionKind[kind], path, tsn, a, b, c, d })
    this.world.rows = new Proxy({}, { get: (_, name) => (name === 'addDecision' ? decision : () => {}) })
    const ignore = () => {}
    const ledger = { paths: scenario.links.map(() => ({ hold: ignore })), startAt: ignore, finish: ignore }
    const network = { channelsAlong: () => ({ there: [channel], back: [channel] }), openLedger: () => ledger }
    const site = { world: this.world, network, scenario, flowIndex: 0 }
    this.association = new Association(scenario.flows[0], site, designOf(scenario.flows[0], SERVICES))
    this.association.start()
    windows?.forEach((packets, index) => (this.paths[index].cwndBytes = packets * M))
    this.rttsMs = rttsMs
    this.wait(0)
  }

  get paths() {
    return this.association.sender.state.paths
  }

  get receiver() {
    return this.association.receiver
  }

  /** Completes the handshake, up to the first DATA. */
  open() {
    for (let control; (control = this.wire.find((packet) => nameOf(packet) !== 'DATA'));) {
      if (nameOf(control) === 'HEARTBEAT_ACK')
        control.echoedNs -= (this.rttsMs?.[control.route.pathIndex] ?? 100) * 1e6
      this.hand(control)
    }
    this.unseen = [...this.wire]
    return this
  }

  /** What has left since the last call: "DATA 3 on 0", "SACK 2 on 1", "INIT on 0". */
  sent(only?: string) {
    const packets = this.unseen.splice(0).filter((packet) => !only || nameOf(packet) === only)
    return packets.map((packet) =>
      [
        nameOf(packet),
        ...(['DATA', 'SACK'].includes(nameOf(packet)) ? [packet.tsn] : []),
        'on',
        packet.route.pathIndex,
      ].join(' '),
    )
  }

  /** Takes the oldest packet of a kind, or the oldest copy of a TSN, off the wire. */
  take(which: string | number) {
    const index = this.wire.findIndex((packet) =>
      typeof which === 'string'
        ? nameOf(packet) === which
        : nameOf(packet) === 'DATA' && packet.tsn === which,
    )
    if (index < 0) throw new Error(`${which} is not on the wire`)
    return this.wire.splice(index, 1)[0]
  }

  hand(packet) {
    if (this.wire.includes(packet)) this.wire.splice(this.wire.indexOf(packet), 1)
    packet.route.sink.receive(packet)
  }

  /** Delivers packets, and leaves the answers on the wire. */
  deliver(...which: (string | number)[]) {
    for (const each of which) this.hand(this.take(each))
    return this
  }

  /** Delivers TSNs, and each SACK that they cause at once. */
  acknowledge(...tsns: number[]) {
    for (const tsn of tsns) {
      this.deliver(tsn)
      while (this.wire.some((packet) => nameOf(packet) === 'SACK')) this.deliver('SACK')
    }
    return this
  }

  /** Acknowledges all DATA that is now on the wire. */
  round() {
    return this.acknowledge(...this.wire.filter((packet) => nameOf(packet) === 'DATA').map(({ tsn }) => tsn))
  }

  loseAll() {
    this.wire.length = this.unseen.length = 0
    return this
  }

  wait(ms: number) {
    this.world.queue.runUntil(this.world.queue.nowNs + ms * 1e6)
    return this
  }

  decided(kind: keyof typeof DecisionKind) {
    return this.decisions.filter((decision) => decision.kind === kind)
  }

  /** Each path's cwnd in packets. */
  get windows() {
    return this.paths.map((path) => path.cwndBytes / M)
  }
}

const nameOf = (packet) => CHUNK_NAMES[packet.chunk]

export const opened = (setup?: Setup) => new Script(setup).open()

export const EACH_PACKET = { delayedAcks: false }
