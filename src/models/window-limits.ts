import { allocate } from './allocate.ts'
import { checkChoice, checkObject, checkPackets, ModelError } from './checks.ts'
import { markovThroughputByWindow } from './markov.ts'
import {
  checkPath,
  fillingWindowPackets,
  LOSS_MODELS,
  type LossModel,
  type ModelPath,
  type WindowedPath,
} from './path.ts'
import { renewalThroughput } from './renewal.ts'

export const MODEL_NAMES = ['markov', 'renewal'] as const
export type ModelName = (typeof MODEL_NAMES)[number]

export interface WindowLimitsProblem {
  paths: ModelPath[]
  bufferPackets: number
  /** Markov if left out. */
  model?: ModelName
  /** Independent if left out. */
  lossModel?: LossModel
  /** Only multiples of this are tried (Wallace and Shami 2014, eq. 61). The default, 1, is exact. */
  step?: number
}

export interface WindowLimits {
  limitsPackets: number[]
  /** Packets received a second, on each path and in all. */
  pathThroughputs: number[]
  throughput: number
}

/** The search takes time in the square of this. */
const MOST_STEPS = 32_768

/** The split of a receive buffer among paths that a model expects most of (eqs. 56 to 60). Throws `ModelError`. */
export function optimalWindowLimits(problem: WindowLimitsProblem): WindowLimits {
  checkProblem(problem)
  const { paths, bufferPackets, model = 'markov', lossModel, step = 1 } = problem
  const ceilings = paths.map((path) => largestUsefulLimit(path, bufferPackets))
  checkStep(step, ceilings, bufferPackets)
  const gains = paths.map((path, index) => {
    const steps = Math.floor(ceilings[index] / step)
    const throughputAt = throughputByLimit(model, { ...path, lossModel, maxWindowPackets: steps * step })
    return Array.from({ length: steps }, (_, taken) => throughputAt((taken + 1) * step))
  })
  const shares = allocate(gains, Math.floor(bufferPackets / step))
  const pathThroughputs = shares.map((share, index) => gains[index][share - 1])
  return {
    limitsPackets: shares.map((share) => share * step),
    pathThroughputs,
    throughput: pathThroughputs.reduce((sum, throughput) => sum + throughput),
  }
}

/** A larger window would only stand in the path's queue. */
export function largestUsefulLimit(path: ModelPath, bufferPackets: number): number {
  return Math.min(bufferPackets, fillingWindowPackets(path))
}

/** A model's throughput for any limit up to the path's largest window. */
export function throughputByLimit(model: ModelName, path: WindowedPath): (limitPackets: number) => number {
  if (model === 'renewal') return (maxWindowPackets) => renewalThroughput({ ...path, maxWindowPackets })
  const throughputs = markovThroughputByWindow(path)
  return (limitPackets) => throughputs[limitPackets]
}

function checkProblem(problem: WindowLimitsProblem): void {
  checkObject('The argument', problem)
  const { paths, bufferPackets, model, lossModel, step } = problem
  if (!Array.isArray(paths) || paths.length === 0) throw new ModelError('paths must list at least one path')
  paths.forEach((path, index) => checkPath(path, `paths[${index}]`))
  checkPackets('bufferPackets', bufferPackets)
  if (model !== undefined) checkChoice('model', model, MODEL_NAMES)
  if (lossModel !== undefined) checkChoice('lossModel', lossModel, LOSS_MODELS)
  if (step !== undefined) checkPackets('step', step)
}

function checkStep(step: number, ceilings: number[], bufferPackets: number): void {
  const needed = ceilings.length * step
  if (needed > bufferPackets) {
    throw new ModelError(
      `The buffer is too small: giving each path ${step} takes ${needed} packets, and it holds ${bufferPackets}.`,
    )
  }
  const smallest = Math.min(...ceilings)
  if (step > smallest) {
    throw new ModelError(`A step of ${step} packets is too large: one of the paths is full at ${smallest}.`)
  }
  const packets = Math.min(
    bufferPackets,
    ceilings.reduce((sum, ceiling) => sum + ceiling),
  )
  if (packets / step > MOST_STEPS) {
    const enough = Math.ceil(packets / MOST_STEPS)
    throw new ModelError(`Sharing out ${packets} packets needs a step of ${enough} or more; found ${step}.`)
  }
}
