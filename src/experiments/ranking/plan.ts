import { sum } from 'd3-array'
import { estimatePackets } from '../../engine/simulation/workload.ts'
import { meanLossRate } from '../../scenario/path-figures.ts'
import type { Scenario } from '../../scenario/types.ts'
import { applyVariant, type Subject } from '../variants.ts'
import { type Candidate, candidatesFor } from './candidates.ts'

export interface RankingPlan extends Subject {
  candidates: Candidate[]
  /** Runs of each candidate, from the scenario's seed upwards. */
  seeds: number
  /** A candidate whose first two runs agree exactly gets no more. */
  stopsIfSteady: boolean
}

export const DEFAULT_SEEDS = 10

function hasRandomNetwork({ links, flows, events }: Scenario): boolean {
  const losses = [
    ...links.flatMap(({ loss, reverseLoss }) => [loss, reverseLoss]),
    ...events.map((event) => ('link' in event && 'set' in event ? event.set.loss : undefined)),
  ]
  return (
    losses.some((loss) => meanLossRate(loss) > 0) ||
    links.some(({ jitterMs, queue }) => jitterMs > 0 || queue?.model === 'red') ||
    flows.some(({ kind }) => kind === 'pareto')
  )
}

/**
 * A network without chance does not make one run enough: senders draw too, to time heartbeats and to break ties
 * between paths, and after a path failure that moves goodput by a fifth.
 */
export function planRanking({ scenario, flowIndex }: Subject, seeds?: number): RankingPlan {
  return {
    scenario,
    flowIndex,
    candidates: candidatesFor({ scenario, flowIndex }),
    seeds: seeds ?? DEFAULT_SEEDS,
    stopsIfSteady: seeds === undefined && !hasRandomNetwork(scenario),
  }
}

/** An upper estimate of the packet hops in all runs. */
export function rankingPackets(plan: RankingPlan): number {
  return plan.seeds * sum(plan.candidates, ({ changes }) => estimatePackets(applyVariant(plan, changes)))
}
