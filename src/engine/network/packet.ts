import { type Growing, RecordCount } from '../core/footprint.ts'
import { ZERO_NS } from '../core/time.ts'

export interface PacketSink<Carried extends Packet = Packet> {
  /** The packet is reused once this returns. */
  receive(packet: Carried): void
}

/** One direction of a link, as those who send over it see it. */
export interface Carrier {
  offer(packet: Packet): void
}

/** The way from one endpoint to another. */
export interface Route<Carried extends Packet = Packet> {
  flowIndex: number
  pathIndex: number
  channels: Carrier[]
  sink: PacketSink<Carried>
  pool: PacketPool<Carried>
}

/** What the network knows of a packet. A transport adds its headers in a subclass. */
export class Packet {
  id = 0
  bytes = 0
  hop = 0
  sentNs = ZERO_NS

  // Labels that its flow gives it, by which a drop event names it and the recorder tells it from others.
  /** An index into `CHUNK_NAMES`. */
  type = 0
  sequence = 0
  /** 0 at first, then 1 for the first retransmission, and so on. */
  attempt = 0
  /** Listed loss counts only these. */
  carriesData = false

  // On the current link.
  next: Packet | null = null
  enterNs = ZERO_NS
  departNs = ZERO_NS
  arriveNs = ZERO_NS
  jitterNs = 0
  droppedByUser = false

  constructor(public route: Route) {}
}

/** A flow's packets, which it reuses. A field that a subclass adds is stale until the flow sets it. */
export class PacketPool<Carried extends Packet> implements Growing {
  private free: Packet | null = null
  private readonly made = new RecordCount()

  constructor(
    private readonly Type: new (route: Route) => Carried,
    /** Shared by all flows, so that ids follow the order of sending. */
    private readonly counter: { lastPacketId: number },
  ) {}

  get grownBytes(): number {
    return this.made.bytes
  }

  take(route: Route<Carried>, type: number, bytes: number, nowNs: number): Carried {
    const packet = (this.free as Carried | null) ?? this.made.add(new this.Type(route))
    this.free = packet.next
    packet.next = null
    packet.id = ++this.counter.lastPacketId
    packet.route = route
    packet.type = type
    packet.bytes = bytes
    packet.hop = 0
    packet.sentNs = nowNs
    packet.sequence = 0
    packet.attempt = 0
    return packet
  }

  release(packet: Packet): void {
    packet.next = this.free
    this.free = packet
  }
}
