import type { FlowOptions } from '../../../scenario/types.ts'

type Weights = Pick<FlowOptions, 'rateWeight' | 'lossyRateWeight' | 'lossRateThreshold' | 'rateHistory'>

/** Turns each round's sample into the rate to advertise (Cao et al. 2015, eqs. 2 to 4). */
export class RateSmoother {
  /** Newest first. */
  private readonly history: number[] = []

  constructor(private readonly weights: Weights) {}

  add(sample: number, lossRate: number): number {
    const { history } = this
    const { rateWeight, lossyRateWeight, lossRateThreshold, rateHistory } = this.weights
    const weight = lossRate < lossRateThreshold ? rateWeight : lossyRateWeight
    history.unshift((1 - weight) * (history[0] ?? sample) + weight * sample)
    if (history.length > rateHistory) history.pop()

    const half = rateHistory / 2
    let total = 0
    let totalWeight = 0
    history.forEach((rate, age) => {
      const ageWeight = Math.min(1, 1 - (age + 1 - half) / (half + 1))
      total += ageWeight * rate
      totalWeight += ageWeight
    })
    return total / totalWeight
  }
}
