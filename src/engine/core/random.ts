import type seedrandom from 'seedrandom'
// @ts-expect-error The package has types for its index alone, which loads six more generators and Node's crypto.
import untypedAlea from 'seedrandom/lib/alea.js'

const alea: typeof seedrandom.alea = untypedAlea

type Generator = ReturnType<typeof seeded>

function seeded(name: string): seedrandom.StatefulPRNG<seedrandom.State.Alea> {
  return alea(name, { state: true })
}

/** A named stream: its draws depend on the seed and the name alone, not on what else the scenario holds. */
export class RandomStream {
  private draw: Generator

  constructor(seed: number, name: string) {
    this.draw = seeded(`${seed}/${name}`)
  }

  /** Uniform in [0, 1). */
  next(): number {
    return this.draw()
  }

  /** A Pareto variate with the given mean; `shape` must exceed 1. */
  pareto(mean: number, shape: number): number {
    return ((mean * (shape - 1)) / shape) * root(1 / (1 - this.next()), shape)
  }

  copy(): RandomStream {
    const copy = new RandomStream(0, '')
    copy.draw = alea('', { state: this.draw.state() })
    return copy
  }
}

/**
 * The `degree`th root, for a degree above 1, as a product of repeated square roots: one for each set bit of
 * 1 / degree. Square roots are rounded alike everywhere; `Math.pow` is not.
 */
function root(value: number, degree: number): number {
  let result = 1
  for (let exponent = 1 / degree, bit = 0; exponent > 0 && bit < 48; bit++) {
    value = Math.sqrt(value)
    exponent *= 2
    if (exponent >= 1) {
      result *= value
      exponent -= 1
    }
  }
  return result
}
