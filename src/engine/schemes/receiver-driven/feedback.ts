/** What CMT-Rev adds to a SACK or HEARTBEAT ACK (Cao et al. 2015, fig. 4). */
export interface RateFeedback {
  /** Orders feedback that returns over unequal paths. */
  timestampNs: number
  /** Each path's appropriate sending rate; 0 until the receiver has one. */
  ratesMbps: number[]
  /** The round that this packet starts on its own path. */
  roundId: number
}

/** DATA carries its round in four bits. */
export const ROUND_IDS = 16

/** A timestamp, and a word for each path. */
export function feedbackBytes(paths: number): number {
  return 4 + 4 * paths
}
