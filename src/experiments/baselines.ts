import { greatest, range, sum } from 'd3-array'
import { valueAt } from '../run/series.ts'
import type { SctpFlowSummary } from '../run/summary.ts'
import type { Series } from '../run/types.ts'
import { updateFlow } from '../scenario/edits/flows.ts'
import { removeRoutes } from '../scenario/edits/routing.ts'
import type { Scenario, SctpFlow } from '../scenario/types.ts'
import { recordRun } from './simulate.ts'

/** What plain SCTP makes of the paths without CMT. */
export interface Baseline {
  goodputMbps: number
  deliveredBytes: Series
  cwndBytes: Series
}

const SAMPLES = 1200
/** Only samples are kept, so a recording may be as small as that of one of the variants beside it. */
const SHARERS = 4

/** The flow as plain SCTP over one of its paths, with the whole buffer. */
export function singlePathScenario(scenario: Scenario, flowIndex: number, pathIndex: number): Scenario {
  const { id, options } = scenario.flows[flowIndex] as SctpFlow
  const { scheduler, zonePivots, zoneThresholds, windowManagement, windowLimitsPackets, ...kept } = options
  const plain = updateFlow(scenario, id, { scheme: 'sctp', options: kept })
  return removeRoutes(plain, id, (_, index) => index !== pathIndex)
}

/** A separate run for each path: the best of them, and all of them added up. */
export function baselinesOf(scenario: Scenario, flowIndex: number): Record<'best' | 'sum', Baseline> {
  const seconds = Float64Array.from(range(SAMPLES + 1), (step) => (step * scenario.durationSeconds) / SAMPLES)
  const sampled = (read: (at: number, index: number) => number): Series => ({
    seconds,
    values: seconds.map(read),
  })
  const separate = (scenario.flows[flowIndex] as SctpFlow).paths.map((_, pathIndex): Baseline => {
    const { summary, overview } = recordRun(singlePathScenario(scenario, flowIndex, pathIndex), SHARERS)
    const { deliveredBytes, paths } = overview.flows[flowIndex]
    return {
      goodputMbps: (summary.flows[flowIndex] as SctpFlowSummary).goodputMbps,
      deliveredBytes: sampled((at) => valueAt(deliveredBytes, at)),
      cwndBytes: sampled((at) => valueAt(paths[0].cwndBytes, at)),
    }
  })
  const added = (key: 'deliveredBytes' | 'cwndBytes'): Series =>
    sampled((_, index) => sum(separate, (each) => each[key].values[index]))
  return {
    best: greatest(separate, (each) => each.goodputMbps) as Baseline,
    sum: {
      goodputMbps: sum(separate, (each) => each.goodputMbps),
      deliveredBytes: added('deliveredBytes'),
      cwndBytes: added('cwndBytes'),
    },
  }
}
