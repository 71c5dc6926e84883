/**
 * What differs between TCP's congestion controls. Slow start, fast recovery and the window after a timeout are the
 * sender's. Windows are in segments, and need not be whole.
 */
export interface CongestionControl {
  /** The window after an ack of so many new segments, in congestion avoidance. */
  grow(cwnd: number, segments: number, nowNs: number, srttNs: number): number
  /** The slow-start threshold after SACKs have shown a loss. */
  onLoss(cwnd: number, flight: number): number
  /** The slow-start threshold after a timeout. */
  onTimeout(flight: number): number
}

/** One segment more each round trip, and half the window after a loss (RFC 5681 §3.1, equations 3 and 4). */
export class Reno implements CongestionControl {
  grow(cwnd: number): number {
    return cwnd + 1 / cwnd
  }

  onLoss(_cwnd: number, flight: number): number {
    return flight / 2
  }

  onTimeout(flight: number): number {
    return flight / 2
  }
}
