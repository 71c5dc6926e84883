import type { CongestionControl } from './congestion-control.ts'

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
