import { greatest } from 'd3'
import type { SimulatedPoint } from '../../../experiments/models/simulation.ts'
import { formatPercent } from '../../../text/numbers.ts'

/** How far a model lies above the simulation, as a share of it. */
export function errorOf(modelMbps: number | null, { simulatedMbps }: SimulatedPoint): number {
  return (modelMbps ?? NaN) / simulatedMbps.mean - 1
}

const NEAR = 0.1

/** How well the models meet the simulated points. `nameOf` words a value of the input that is varied. */
export function describeAgreement(points: SimulatedPoint[], nameOf: (value: number) => string): string {
  const miss = (point: SimulatedPoint): number =>
    Math.max(...[point.markovMbps, point.renewalMbps].map((mbps) => Math.abs(errorOf(mbps, point))))
  const usable = points.filter((point) => Number.isFinite(miss(point)))
  const worst = greatest(usable, miss)
  if (!worst) return 'These inputs give no simulated point to hold the models against.'
  const near = usable.filter((point) => miss(point) <= NEAR).length
  if (near === usable.length)
    return `Both models come within ${formatPercent(Math.max(0.01, Math.ceil(100 * miss(worst)) / 100))} of the simulation at every dot.`
  const isMarkov = Math.abs(errorOf(worst.markovMbps, worst)) === miss(worst)
  const error = errorOf(isMarkov ? worst.markovMbps : worst.renewalMbps, worst)
  return `Both models come within ${formatPercent(NEAR)} of the simulation at ${near} of the ${usable.length} dots. The largest miss is at ${nameOf(worst.value)}, where the ${isMarkov ? 'Markov' : 'renewal'} model is ${formatPercent(Math.abs(error))} too ${error > 0 ? 'high' : 'low'}.`
}
