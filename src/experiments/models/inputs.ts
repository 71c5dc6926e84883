import type { LossModel, ModelPath, WindowedPath } from '../../models/path.ts'
import { FULL_PACKET_BYTES } from '../../scenario/parameters/kinds.ts'
import { pathFigures, type PathFigures, roundTripMs } from '../../scenario/path-figures.ts'
import type { Scenario, SctpFlow } from '../../scenario/types.ts'

/** What the models need to know of a flow, in a scenario's units. */
export interface ModelInputs {
  paths: PathFigures[]
  bufferBytes: number
}

/** One path with the whole buffer to itself. */
export interface PathInputs extends PathFigures {
  bufferBytes: number
}

const MEGABITS_PER_PACKET = (FULL_PACKET_BYTES * 8) / 1e6

/** Undefined while the flow has no path, or a broken one. */
export function inputsOfFlow(scenario: Scenario, flow: SctpFlow): ModelInputs | undefined {
  // The models know only the round trip, and take it to be twice the delay.
  const paths = flow.paths.map((_, index) => {
    const figures = pathFigures(scenario, flow, index)
    return {
      bandwidthMbps: figures.bandwidthMbps,
      delayMs: roundTripMs(figures) / 2,
      lossRate: figures.lossRate,
    }
  })
  const whole = paths.length > 0 && paths.every((path) => path.bandwidthMbps > 0)
  return whole ? { paths, bufferBytes: flow.receiveBufferBytes } : undefined
}

export function packetsIn(bufferBytes: number): number {
  return Math.max(1, Math.floor(bufferBytes / FULL_PACKET_BYTES))
}

/** Counts whole packets, headers included, as a link's bandwidth does. */
export function toMbps(packetsPerSecond: number): number {
  return packetsPerSecond * MEGABITS_PER_PACKET
}

export function toModelPath({ bandwidthMbps, delayMs, lossRate }: PathFigures): ModelPath {
  return {
    bandwidthPacketsPerSecond: bandwidthMbps / MEGABITS_PER_PACKET,
    delaySeconds: (2 * delayMs) / 1000,
    lossProbability: lossRate,
  }
}

export function toWindowedPath(inputs: PathInputs, lossModel?: LossModel): WindowedPath {
  return { ...toModelPath(inputs), maxWindowPackets: packetsIn(inputs.bufferBytes), lossModel }
}
