import type { CapacityShares, SctpFlowSummary } from './summary.ts'

export type ShareName = keyof CapacityShares

export const SHARE_LABELS: Record<ShareName, string> = {
  delivered: 'Data delivered or still waiting',
  overhead: 'Headers and control packets',
  wasted: 'Duplicates and lost packets',
  otherFlows: 'Other flows',
  receiveWindow: 'Idle, held by the receive window',
  congestionWindow: 'Idle, held by cwnd',
  otherIdle: 'Idle for other reasons',
}

/** From the best use of capacity to none. */
export const SHARE_NAMES = Object.keys(SHARE_LABELS) as ShareName[]

/** The shares as a bar shows them: `delivered` is the goodput alone, and `waiting` the rest of that share. */
export type CapacityParts = CapacityShares & { waiting: number }
export type PartName = keyof CapacityParts

export const PART_LABELS: Record<PartName, string> = {
  ...SHARE_LABELS,
  delivered: 'Data delivered',
  waiting: 'Still in the buffer or on its way at the end',
}

export const PART_NAMES: PartName[] = ['delivered', 'waiting', ...SHARE_NAMES.slice(1)]

export function partsOf({
  capacityShares,
  utilisation,
}: Pick<SctpFlowSummary, 'capacityShares' | 'utilisation'>): CapacityParts {
  const delivered = Math.min(utilisation, capacityShares.delivered)
  return { ...capacityShares, delivered, waiting: capacityShares.delivered - delivered }
}
