import type { CapacityShares } from './summary.ts'

export type ShareName = keyof CapacityShares

export const SHARE_LABELS: Record<ShareName, string> = {
  delivered: 'Data delivered',
  overhead: 'Headers and control packets',
  wasted: 'Duplicates and lost packets',
  otherFlows: 'Other flows',
  receiveWindow: 'Idle, held by the receive window',
  congestionWindow: 'Idle, held by cwnd',
  otherIdle: 'Idle for other reasons',
}

/** From the best use of capacity to none. */
export const SHARE_NAMES = Object.keys(SHARE_LABELS) as ShareName[]
