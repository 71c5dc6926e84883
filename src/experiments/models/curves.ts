import { range } from 'd3-array'
import { MARKOV_MAX_WINDOW_PACKETS, markovThroughput } from '../../models/markov.ts'
import type { LossModel } from '../../models/path.ts'
import { renewalThroughput } from '../../models/renewal.ts'
import { FULL_PACKET_BYTES } from '../../scenario/parameters/kinds.ts'
import { roundToFigures } from '../../text/numbers.ts'
import { toMbps, toWindowedPath, type PathInputs } from './inputs.ts'

export const VARIED_INPUTS = ['lossRate', 'bandwidthMbps', 'delayMs', 'bufferBytes'] as const
export type VariedInput = (typeof VARIED_INPUTS)[number]

export interface CurveRequest {
  inputs: PathInputs
  varied: VariedInput
  lossModel: LossModel
}

export interface Prediction {
  /** Null when the window is beyond the Markov model's size. */
  markovMbps: number | null
  renewalMbps: number
}

export interface CurvePoint extends Prediction {
  value: number
}

const USUAL_RANGES: Record<VariedInput, [number, number]> = {
  lossRate: [1e-5, 0.1],
  bandwidthMbps: [0.1, 100],
  delayMs: [1, 1000],
  bufferBytes: [2 * FULL_PACKET_BYTES, 1024 * FULL_PACKET_BYTES],
}
const CURVE_POINTS = 61

export function predict(inputs: PathInputs, lossModel: LossModel): Prediction {
  const path = toWindowedPath(inputs, lossModel)
  return {
    markovMbps: path.maxWindowPackets > MARKOV_MAX_WINDOW_PACKETS ? null : toMbps(markovThroughput(path)),
    renewalMbps: toMbps(renewalThroughput(path)),
  }
}

/** Values spread evenly on a logarithmic axis, which is widened to take in the present value unless that is 0. */
export function spreadValues(inputs: PathInputs, varied: VariedInput, count: number): number[] {
  const [usualLow, usualHigh] = USUAL_RANGES[varied]
  const low = Math.min(usualLow, Math.max(inputs[varied] || usualLow, Number.EPSILON))
  const high = Math.max(usualHigh, inputs[varied])
  const values = range(count).map((index) => low * (high / low) ** (index / (count - 1)))
  const tidy = (value: number): number =>
    varied === 'bufferBytes'
      ? Math.max(1, Math.floor(value / FULL_PACKET_BYTES + 1e-9)) * FULL_PACKET_BYTES
      : roundToFigures(value, 3)
  return [...new Set(values.map(tidy))]
}

/** Both models along one input. */
export function throughputCurve({ inputs, varied, lossModel }: CurveRequest): CurvePoint[] {
  const values = spreadValues(inputs, varied, CURVE_POINTS)
  return values.map((value) => ({ value, ...predict({ ...inputs, [varied]: value }, lossModel) }))
}
