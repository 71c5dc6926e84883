import { ModelError } from './checks.ts'
import { buildChain } from './markov/chain.ts'
import { throughputByWindow } from './markov/cycles.ts'
import { emptyDistribution, stationaryDistribution, type WindowDistribution } from './markov/stationary.ts'
import { checkWindowedPath, losslessThroughput, NEGLIGIBLE_LOSS, type WindowedPath } from './path.ts'

/** The largest window that the Markov model takes: about 6 MB. Its time grows with the square of the window. */
export const MARKOV_MAX_WINDOW_PACKETS = 4096

/** Packets received a second, by the Markov model of Wallace and Shami 2014. Throws `ModelError`. */
export function markovThroughput(path: WindowedPath): number {
  return markovThroughputByWindow(path)[path.maxWindowPackets]
}

/** `markovThroughput` for every largest window up to the path's, at the cost of one; the index is the window. */
export function markovThroughputByWindow(path: WindowedPath): Float64Array {
  checkMarkovPath(path)
  const length = path.maxWindowPackets + 1
  if (path.lossProbability === 1) return new Float64Array(length)
  if (path.lossProbability < NEGLIGIBLE_LOSS) {
    return Float64Array.from({ length }, (_, window) => losslessThroughput(path, window))
  }
  const throughputs = throughputByWindow(buildChain(path))
  // Stop-and-wait is a chain of its own, as every other starts again from two packets.
  throughputs[1] = throughputByWindow(buildChain({ ...path, maxWindowPackets: 1 }))[1]
  return throughputs
}

/** The Markov model's stationary distribution, summed by phase and window. Throws `ModelError`. */
export function windowDistribution(path: WindowedPath): WindowDistribution {
  checkMarkovPath(path)
  const { lossProbability, maxWindowPackets } = path
  if (lossProbability >= NEGLIGIBLE_LOSS && lossProbability < 1)
    return stationaryDistribution(buildChain(path))
  const distribution = emptyDistribution(maxWindowPackets)
  if (lossProbability === 1) distribution.backOff[1] = 1
  else distribution.avoidance[maxWindowPackets] = 1
  return distribution
}

function checkMarkovPath(path: WindowedPath): void {
  checkWindowedPath(path)
  if (path.maxWindowPackets <= MARKOV_MAX_WINDOW_PACKETS) return
  throw new ModelError(
    `The Markov model takes windows of up to ${MARKOV_MAX_WINDOW_PACKETS} packets, and this one has ` +
      `${path.maxWindowPackets}. Use the renewal model, which takes any size.`,
  )
}
