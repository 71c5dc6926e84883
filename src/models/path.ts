import { checkChoice, checkNumber, checkObject, checkPackets } from './checks.ts'

export const LOSS_MODELS = ['independent', 'correlated'] as const
/** Correlated: once a packet is lost, so is the rest of its round. */
export type LossModel = (typeof LOSS_MODELS)[number]

/** A path as the models see it. */
export interface ModelPath {
  bandwidthPacketsPerSecond: number
  /** There and back, without the sender's own queueing. */
  delaySeconds: number
  lossProbability: number
  /** The longest retransmission timeout; 60 if left out. */
  rtoMaxSeconds?: number
}

export interface WindowedPath extends ModelPath {
  maxWindowPackets: number
  /** Independent if left out. Only the Markov model has the choice. */
  lossModel?: LossModel
}

/** Below this the models count a path as lossless, because their formulas divide by the loss probability. */
export const NEGLIGIBLE_LOSS = 1e-12

const DEFAULT_RTO_MAX_SECONDS = 60
const RTO_IN_ROUND_TRIPS = 3

export function checkPath(path: ModelPath, name = 'path'): void {
  checkObject(name, path)
  const { bandwidthPacketsPerSecond, delaySeconds, lossProbability, rtoMaxSeconds } = path
  checkNumber(`${name}.bandwidthPacketsPerSecond`, bandwidthPacketsPerSecond, 'above 0', (rate) => rate > 0)
  checkNumber(`${name}.delaySeconds`, delaySeconds, 'of 0 or more', (seconds) => seconds >= 0)
  checkNumber(`${name}.lossProbability`, lossProbability, 'from 0 to 1', (loss) => loss >= 0 && loss <= 1)
  if (rtoMaxSeconds === undefined) return
  checkNumber(`${name}.rtoMaxSeconds`, rtoMaxSeconds, 'above 0', (seconds) => seconds > 0)
}

export function checkWindowedPath(path: WindowedPath): void {
  checkPath(path)
  checkPackets('path.maxWindowPackets', path.maxWindowPackets)
  if (path.lossModel !== undefined) checkChoice('path.lossModel', path.lossModel, LOSS_MODELS)
}

/** A window beyond what the path holds only lengthens the round: the queue never overflows. */
export function roundTripSeconds(path: ModelPath, windowPackets: number): number {
  const rate = path.bandwidthPacketsPerSecond
  return Math.max(path.delaySeconds + 1 / rate, windowPackets / rate)
}

export function longestTimeoutSeconds(path: ModelPath): number {
  return path.rtoMaxSeconds ?? DEFAULT_RTO_MAX_SECONDS
}

/** Wallace and Shami 2014, eq. 10, with a ceiling and no floor. `backOff` is 1, 2, 4 and so on. */
export function timeoutSeconds(path: ModelPath, windowPackets: number, backOff = 1): number {
  const seconds = backOff * RTO_IN_ROUND_TRIPS * roundTripSeconds(path, windowPackets)
  return Math.min(seconds, longestTimeoutSeconds(path))
}

/** How often a timeout can double within the longest one, and at least once (eq. 18). */
export function timeoutDoublings(path: ModelPath, firstSeconds: number): number {
  let doublings = 1
  for (let seconds = 4 * firstSeconds; seconds <= longestTimeoutSeconds(path); seconds *= 2) doublings++
  return doublings
}

export function losslessThroughput(path: ModelPath, windowPackets: number): number {
  return windowPackets / roundTripSeconds(path, windowPackets)
}

/** The smallest window that keeps the path busy. The margin absorbs rounding in a whole product. */
export function fillingWindowPackets(path: ModelPath): number {
  return Math.ceil(path.bandwidthPacketsPerSecond * path.delaySeconds + 1 - 1e-9)
}
