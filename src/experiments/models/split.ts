import { range, sum } from 'd3-array'
import { MARKOV_MAX_WINDOW_PACKETS } from '../../models/markov.ts'
import type { LossModel } from '../../models/path.ts'
import { staticWindowLimits } from '../../models/static-limits.ts'
import {
  largestUsefulLimit,
  optimalWindowLimits,
  throughputByLimit,
  type ModelName,
} from '../../models/window-limits.ts'
import { ModelError } from '../../models/checks.ts'
import { packetsIn, toMbps, toModelPath, type ModelInputs } from './inputs.ts'

export interface SplitRequest {
  inputs: ModelInputs
  model: ModelName
  lossModel: LossModel
  /** Of the heuristic, which is left out when this is 1. */
  stepPackets: number
}

export interface Split {
  limitsPackets: number[]
  pathMbps: number[]
  totalMbps: number
}

export interface SplitStudy {
  /** The renewal model stands in when a window is beyond the Markov model's size. */
  model: ModelName
  bufferPackets: number
  optimum: Split
  even: Split
  /** The heuristic's split, or why its step will not do. */
  stepped?: Split | string
  /** Two paths: the first path's limit rises, and the second takes the rest. Otherwise all limits rise together. */
  curve: Split[]
}

const CURVE_POINTS = 200

/** Throws `ModelError` if the buffer cannot give each path a packet. */
export function studySplit({ inputs, lossModel, stepPackets, model: preferred }: SplitRequest): SplitStudy {
  const paths = inputs.paths.map(toModelPath)
  const bufferPackets = packetsIn(inputs.bufferBytes)
  if (bufferPackets < paths.length) {
    throw new ModelError(
      `The buffer is too small to share: each of the ${paths.length} paths needs a packet.`,
    )
  }
  const ceilings = paths.map((path) => largestUsefulLimit(path, bufferPackets))
  const model = Math.max(...ceilings) > MARKOV_MAX_WINDOW_PACKETS ? 'renewal' : preferred
  const throughputs = paths.map((path, index) =>
    throughputByLimit(model, { ...path, lossModel, maxWindowPackets: ceilings[index] }),
  )
  // A path leaves unused whatever it is given beyond the window that fills it.
  const splitOf = (limitsPackets: number[]): Split => {
    const pathMbps = limitsPackets.map((limit, index) =>
      toMbps(throughputs[index](Math.min(limit, ceilings[index]))),
    )
    return { limitsPackets, pathMbps, totalMbps: sum(pathMbps) }
  }

  function steppedSplit(): Split | string {
    try {
      return splitOf(
        optimalWindowLimits({ paths, bufferPackets, model, lossModel, step: stepPackets }).limitsPackets,
      )
    } catch (error) {
      if (error instanceof ModelError) return error.message
      throw error
    }
  }

  const optimum = splitOf(staticWindowLimits(paths, bufferPackets, { model, lossModel }))
  const isPair = paths.length === 2
  const limits = limitsUpTo(isPair ? bufferPackets - 1 : Math.max(...ceilings), optimum.limitsPackets)
  return {
    model,
    bufferPackets,
    optimum,
    even: splitOf(paths.map((_, index) => Math.floor((bufferPackets + index) / paths.length))),
    stepped: stepPackets > 1 ? steppedSplit() : undefined,
    curve: limits.map((limit) => splitOf(isPair ? [limit, bufferPackets - limit] : paths.map(() => limit))),
  }
}

function limitsUpTo(largest: number, wanted: number[]): number[] {
  const spread = range(1, largest, Math.ceil(largest / CURVE_POINTS))
  return [...new Set([...spread, ...wanted, largest])].sort((a, b) => a - b)
}
