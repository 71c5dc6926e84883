import { followFullRound, followTimeout, PHASES, type Chain, type Ledger, type Phase } from './chain.ts'

/** The share of all rounds that the sender spends in each phase with each window; the index is the window. */
export type WindowDistribution = Record<Phase, Float64Array>

export function emptyDistribution(maxWindowPackets: number): WindowDistribution {
  const shares = (): Float64Array => new Float64Array(maxWindowPackets + 1)
  return { avoidance: shares(), recovery: shares(), slowStart: shares(), backOff: shares() }
}

/**
 * Works down from the largest window. The only way above a full window w is a round at w without loss, and in
 * the long run that happens as often as the sender falls from above w to w or below.
 */
export function stationaryDistribution(chain: Chain): WindowDistribution {
  const { path, losses, firstWindow, lastWindow } = chain
  const distribution = emptyDistribution(path.maxWindowPackets)
  const resumptions = new Float64Array(lastWindow + 1)
  const timeouts = new Float64Array(lastWindow + 1)
  let allRounds = 0
  const ledger: Ledger = {
    spend(phase, window, rounds) {
      distribution[phase][window] += rounds
      allRounds += rounds
    },
    resume: (window, chance) => void (resumptions[window] += chance),
    timeOut: (threshold, chance) => void (timeouts[threshold] += chance),
  }
  for (let window = lastWindow; window >= 1; window--) {
    let falls = 0
    for (let below = 1; below <= window; below++) falls += resumptions[below] + timeouts[below]
    const rounds = window === lastWindow ? 1 : falls / losses.none(window)
    if (window >= firstWindow) followFullRound(chain, window, rounds, ledger)
    if (timeouts[window] > 0) followTimeout(chain, window, timeouts[window], ledger)
  }
  for (const phase of PHASES) distribution[phase] = distribution[phase].map((rounds) => rounds / allRounds)
  return distribution
}
