import type { EventQueue } from '../../core/event-queue.ts'
import type { SctpPacket } from '../../sctp/packet.ts'
import type { Terms } from '../../sctp/terms.ts'
import type { ReceiverControl } from '../../sctp/roles.ts'
import { PathRate } from './path-rate.ts'

/** CMT-Rev's receiver: a rate for each path, all of which travel in every answer. */
export class ReceiverRates implements ReceiverControl {
  readonly feedbackBytes: number
  readonly paths: PathRate[]
  private readonly clock: EventQueue

  constructor({ flow, options, world }: Terms) {
    // A timestamp, and a word for each path.
    this.feedbackBytes = 4 + 4 * flow.paths.length
    this.paths = flow.paths.map(() => new PathRate(options))
    this.clock = world.queue
  }

  onArrival(packet: SctpPacket): boolean {
    return this.paths[packet.route.pathIndex].onArrival(packet, this.clock.nowNs)
  }

  addFeedback(packet: SctpPacket): void {
    const { nowNs } = this.clock
    for (const path of this.paths) path.advance(nowNs)
    packet.feedback = {
      timestampNs: nowNs,
      ratesMbps: this.paths.map((path) => path.rateMbps),
      roundId: this.paths[packet.route.pathIndex].announceRound(nowNs),
    }
  }
}
