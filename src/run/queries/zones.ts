import { seriesCovering, valueAt } from '../series.ts'
import type { FlowSeries, Run, Series } from '../types.ts'
import { settingsOf } from './per-flow.ts'

export interface Zone {
  /** Shares of the buffer that are free. */
  fromShare: number
  toShare: number
  /** The inter-path reports after which a late chunk is resent. */
  threshold: number
  /** By the latest SACK that the sender has seen. */
  inForce: boolean
}

/** The pivots that a scheme has, rising. */
export function pivotSeries({ pivot0, pivot1, pivot2 }: FlowSeries): Series[] {
  return [pivot0, pivot1, pivot2].filter((pivot) => pivot.values.length > 0)
}

/** From the fullest buffer up. One zone under a fixed threshold, and none if the scheme resends no late chunk. */
export function zonesAt(run: Run, flowIndex: number, seconds: number): Zone[] {
  const series = seriesCovering(run, seconds).flows[flowIndex]
  if (series.zone.values.length === 0) return []
  const { zoneThresholds } = settingsOf(run, flowIndex).options
  const edges = [0, ...pivotSeries(series).map((pivot) => valueAt(pivot, seconds, pivot.values[0])), 1]
  const inForce = valueAt(series.zone, seconds, series.zone.values[0])
  return edges.slice(1).map((toShare, index) => ({
    fromShare: edges[index],
    toShare,
    threshold: zoneThresholds[index],
    inForce: index === inForce,
  }))
}

/** The free share of the buffer by the latest SACK that the sender has seen, which decides the zone in force. */
export function heardFreeShareAt(run: Run, flowIndex: number, seconds: number): number {
  return valueAt(seriesCovering(run, seconds).flows[flowIndex].heardFreeShare, seconds, 1)
}
