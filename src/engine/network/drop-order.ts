import { CHUNK_NAMES, type PacketMatch } from '../../scenario/types.ts'
import type { Packet } from './packet.ts'
import type { Chunk } from '../../run/codes.ts'

/** A drop event's search for the one packet that it names. */
export class DropOrder {
  private toSkip: number
  private readonly chunk: Chunk | undefined

  constructor(
    private readonly match: PacketMatch,
    private readonly flowIndex: number | undefined,
  ) {
    this.toSkip = match.skip ?? 0
    // A TSN alone means the DATA chunk, not a SACK that names it.
    const chunk = match.chunk ?? (match.tsn === undefined ? undefined : 'DATA')
    this.chunk = chunk && CHUNK_NAMES.indexOf(chunk)
  }

  /** Shown the link's packets oldest first; marks the one it names. */
  claims(packet: Packet): boolean {
    const matches =
      !packet.droppedByUser &&
      (this.flowIndex ?? packet.route.flowIndex) === packet.route.flowIndex &&
      (this.chunk ?? packet.chunk) === packet.chunk &&
      (this.match.tsn ?? packet.tsn) === packet.tsn
    if (!matches || this.toSkip-- > 0) return false
    packet.droppedByUser = true
    return true
  }
}
