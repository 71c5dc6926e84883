import type { Packet } from './packet.ts'

/** The labels that a packet must have, where given, and how many such packets to pass over. */
export interface Wanted {
  flowIndex?: number
  type?: number
  sequence?: number
  skip: number
}

/** A drop event's search for the one packet that it names. */
export class DropOrder {
  private skipped = 0

  constructor(private readonly wanted: Wanted) {}

  /** Shown the link's packets oldest first; marks the one it names. */
  claims(packet: Packet): boolean {
    const { flowIndex, type, sequence, skip } = this.wanted
    const matches =
      !packet.droppedByUser &&
      (flowIndex ?? packet.route.flowIndex) === packet.route.flowIndex &&
      (type ?? packet.type) === packet.type &&
      (sequence ?? packet.sequence) === packet.sequence
    if (!matches || this.skipped++ < skip) return false
    packet.droppedByUser = true
    return true
  }
}
