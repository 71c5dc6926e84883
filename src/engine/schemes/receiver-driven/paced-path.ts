import { transmitNs } from '../../core/time.ts'
import { Timer } from '../../core/timer.ts'
import { Chunk } from '../../../run/codes.ts'
import { newPacket, sendPacket, type SctpPacket } from '../../sctp/packet.ts'
import type { Path } from '../../sctp/path.ts'
import type { SenderState } from '../../sctp/sender-state.ts'
import { MTU_BYTES } from '../../../run/sizes.ts'
import type { Waker } from '../../sctp/roles.ts'

const PROBES_AT_ONCE = 2

/** CMT-Rev's sender on one path: numbers its packets, spaces them at the advertised rate, and probes it while it is set aside. */
export class PacedPath {
  roundId = 0
  private sequence = 0
  private probedNs: number | null = null
  private readonly paceTimer: Timer<Waker>
  private readonly probeTimer: Timer<PacedPath>

  constructor(
    private readonly state: SenderState,
    readonly path: Path,
    sender: Waker,
  ) {
    this.paceTimer = new Timer(state.world.queue, sender, (waker) => waker.wake())
    this.probeTimer = new Timer<PacedPath>(state.world.queue, this, (paced) => paced.probe())
  }

  onSend(packet: SctpPacket): void {
    const { path } = this
    this.stamp(packet)
    if (path.advertisedRateMbps === 0) return
    // However low the rate, a packet goes each RTO, or the receiver could never raise it.
    path.nextSendNs =
      this.state.nowNs + Math.min(transmitNs(packet.bytes, path.advertisedRateMbps), path.rto.rtoNs)
    this.paceTimer.setAt(path.nextSendNs)
  }

  onHeartbeatAck({ echoedNs }: SctpPacket): void {
    if (echoedNs === this.probedNs) this.probe()
  }

  /** Probes go out in pairs: the next when one of the last is answered, or after an RTO. */
  probe(): void {
    const { path, state } = this
    if (!path.setAside || !state.open) return
    this.probedNs = state.nowNs
    for (let sent = 0; sent < PROBES_AT_ONCE && !path.excluded && !path.standsBy; sent++) {
      const packet = newPacket(state.world, path.route, Chunk.HEARTBEAT, MTU_BYTES)
      this.stamp(packet)
      sendPacket(state.world, packet)
    }
    this.probeTimer.setAfter(path.rto.rtoNs)
  }

  private stamp(packet: SctpPacket): void {
    packet.roundId = this.roundId
    packet.pathSequence = ++this.sequence
  }
}
