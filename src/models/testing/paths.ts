import fc from 'fast-check'
import { LOSS_MODELS } from '../path.ts'

/** 21 Mbps, 40 ms and 128 KB: the base case of Wallace and Shami 2014. */
export const BASE_PATH = {
  bandwidthPacketsPerSecond: 1750,
  delaySeconds: 0.04,
  lossProbability: 0.001,
  maxWindowPackets: 87,
  rtoMaxSeconds: 60,
}

export const anyLossModel = fc.constantFrom(...LOSS_MODELS)

export const anyPath = fc.record({
  bandwidthPacketsPerSecond: fc.integer({ min: 10, max: 2000 }),
  delaySeconds: fc.integer({ min: 0, max: 300 }).map((ms) => ms / 1000),
  lossProbability: fc.constantFrom(0.0005, 0.003, 0.01, 0.05, 0.2, 0.5, 0.8),
  rtoMaxSeconds: fc.constantFrom(0.31, 2.3, 61),
})

export function relativeError(value: number, expected: number) {
  return value === expected ? 0 : Math.abs(value / expected - 1)
}
