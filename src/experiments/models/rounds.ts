import { mean, range } from 'd3-array'
import { ROUND_READINGS, roundThroughput, type RoundReading } from '../../models/round.ts'
import { toMbps, toWindowedPath, type PathInputs } from './inputs.ts'

export interface RoundRequest {
  inputs: Omit<PathInputs, 'lossRate'>
  interPathShare: number
}

export interface RoundPoint {
  lossRate: number
  mbps: Record<RoundReading, number>
}

/** 1% to 9%, as in Khan 2017, table 5.2. */
export const ROUND_LOSS_RATES = range(1, 10).map((percent) => percent / 100)

/** The three readings at each of the thesis's loss rates. Throws `ModelError` beyond the model's size. */
export function roundCurve({ inputs, interPathShare }: RoundRequest): RoundPoint[] {
  return ROUND_LOSS_RATES.map((lossRate) => {
    const path = toWindowedPath({ ...inputs, lossRate })
    const [asPrinted, halving, holding] = ROUND_READINGS.map((reading) =>
      toMbps(roundThroughput({ ...path, reading, interPathShare })),
    )
    return { lossRate, mbps: { default: asPrinted, halving, holding } }
  })
}

/** A reading's mean over the loss rates, and what SMT-MFR gains over SCTP-CMT if that reading is right. */
export function summariseReading(
  points: RoundPoint[],
  reading: RoundReading,
): { meanMbps: number; smtGain: number } {
  const meanOf = (name: RoundReading): number => mean(points, (point) => point.mbps[name]) ?? NaN
  return { meanMbps: meanOf(reading), smtGain: meanOf('default') / meanOf(reading) - 1 }
}
