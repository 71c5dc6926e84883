import type { Loss } from '../../scenario/types.ts'
import type { RandomStream } from '../core/random.ts'

export interface LossProcess {
  /** Asked once for each packet. `dataNumber` counts DATA packets from 1, and is 0 for any other. */
  loses(random: RandomStream, dataNumber: number): boolean
}

class UniformLoss implements LossProcess {
  constructor(private readonly rate: number) {}

  loses(random: RandomStream): boolean {
    return random.next() < this.rate
  }
}

/** A two-state Markov chain that starts in the good state and takes one step for each packet. */
class BurstLoss implements LossProcess {
  private bad = false

  constructor(private readonly model: Extract<Loss, { model: 'burst' }>) {}

  loses(random: RandomStream): boolean {
    const { goodToBad, badToGood, rateGood, rateBad } = this.model
    if (random.next() < (this.bad ? badToGood : goodToBad)) this.bad = !this.bad
    return random.next() < (this.bad ? rateBad : rateGood)
  }
}

class ListedLoss implements LossProcess {
  private readonly numbers: Float64Array
  private index = 0

  constructor(packets: number[]) {
    this.numbers = Float64Array.from(packets).sort()
  }

  loses(_: RandomStream, dataNumber: number): boolean {
    while (this.numbers[this.index] < dataNumber) this.index++
    return this.numbers[this.index] === dataNumber
  }
}

export function createLossProcess(loss: Loss | undefined): LossProcess | null {
  switch (loss?.model) {
    case 'uniform':
      return loss.rate > 0 ? new UniformLoss(loss.rate) : null
    case 'burst':
      return new BurstLoss(loss)
    case 'list':
      return new ListedLoss(loss.packets)
    case undefined:
      return null
  }
}
