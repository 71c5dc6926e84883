import { range } from 'd3-array'
import { FULL_PAYLOAD_BYTES } from '../../run/sizes.ts'
import type { SctpFlowSummary } from '../../run/summary.ts'
import { FULL_PACKET_BYTES } from '../../scenario/parameters/kinds.ts'
import { predict, spreadValues, type CurveRequest, type Prediction } from './curves.ts'
import type { PathInputs } from './inputs.ts'
import { measuringScenario } from './scenario.ts'
import { simulate } from '../simulate.ts'
import { estimateMean, type Estimate } from '../statistics.ts'

export interface SimulatedPoint extends Prediction {
  value: number
  simulatedMbps: Estimate
}

const SIMULATED_SEEDS = 5
const PACKETS_PER_RUN = 40_000
const SIMULATED_POINTS = 5

/** One run's rate of arriving packets, headers included, to set beside a model's. */
export function simulatedMbps(inputs: PathInputs, packets: number, seed: number): number {
  const { summary } = simulate({ ...measuringScenario(inputs, packets), seed })
  const { throughputMbps } = summary.flows[0] as SctpFlowSummary
  return (throughputMbps * FULL_PACKET_BYTES) / FULL_PAYLOAD_BYTES
}

/** Points along the curve. Windows beyond the Markov model's size are left out: their runs would take minutes. */
export function simulatedPoints({ inputs: own, varied, lossModel }: CurveRequest): SimulatedPoint[] {
  return spreadValues(own, varied, SIMULATED_POINTS).flatMap((value) => {
    const inputs = { ...own, [varied]: value }
    const prediction = predict(inputs, lossModel)
    if (prediction.markovMbps === null) return []
    const runs = range(1, SIMULATED_SEEDS + 1).map((seed) => simulatedMbps(inputs, PACKETS_PER_RUN, seed))
    return { value, ...prediction, simulatedMbps: estimateMean(runs) }
  })
}
