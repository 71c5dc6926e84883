import { sum } from 'd3-array'
import { runsCode } from '../../engine/schemes/settings.ts'
import { estimatePackets } from '../../engine/simulation/workload.ts'
import { isSchedulerFault } from '../../run/scheduler-fault.ts'
import { meanLossRate } from '../../scenario/path-figures.ts'
import type { Scenario } from '../../scenario/types.ts'
import { applyVariant, flowOf, type Subject } from '../variants.ts'
import { type Candidate, candidatesFor } from './candidates.ts'
import { contenders, isSteady, type Order, rankRows, type Row, usualOrder } from './rows.ts'
import { OWN, Runs, type Sampler, samplerInThisThread } from './runs.ts'

export interface RankingPlan extends Subject {
  candidates: Candidate[]
  /** The most runs of a candidate, from the scenario's seed upwards. */
  seeds: number
  /** A candidate whose first two runs agree exactly gets no more. */
  stopsIfSteady: boolean
  /** Nor does one that is out of the running. */
  stopsIfBeaten: boolean
}

export const DEFAULT_SEEDS = 10
/** Fewer runs tell nothing of a candidate's scatter. */
const LEAST_SEEDS = 2
/** Where many candidates are too close to call, no count of seeds parts them, so only the leading ones get more than this. */
const CONTENDER_SEEDS = 3
const FINALISTS = 5
/** What a candidate gets on average, if it may be cut short. */
const USUAL_SEEDS = 4

export function hasRandomNetwork({ links, flows, events }: Scenario): boolean {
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
    stopsIfBeaten: seeds === undefined,
  }
}

/** An estimate of the packet hops in all runs. */
export function rankingPackets(plan: RankingPlan): number {
  const seeds = plan.stopsIfSteady ? LEAST_SEEDS : plan.stopsIfBeaten ? USUAL_SEEDS : plan.seeds
  return seeds * sum(plan.candidates, ({ changes }) => estimatePackets(applyVariant(plan, changes)))
}

/** The candidates that have yet to get all the runs that they are due. None, if the user's own code is at fault. */
export function unsettled(plan: RankingPlan, runs: Runs, order: Order): Candidate[] {
  if (isSchedulerFault(runs.failureOf(OWN))) return []
  const samples = plan.candidates.map((candidate) => runs.of(candidate))
  const unbeaten = contenders(plan.candidates, samples, order, plan.seeds)
  return plan.candidates.filter((candidate, index) => {
    const count = samples[index].length
    if (count >= plan.seeds || runs.failureOf(candidate)) return false
    if (count < LEAST_SEEDS) return true
    if (plan.stopsIfSteady && isSteady(samples[index])) return false
    if (!plan.stopsIfBeaten || candidate.kind === 'own') return true
    return (count < CONTENDER_SEEDS ? unbeaten : unbeaten.slice(0, FINALISTS)).includes(candidate.id)
  })
}

/**
 * Adds a seed to the unsettled candidates, round by round, so that an order forms early. One that was cut short is
 * taken up again if its rivals fall back.
 */
export async function runRanking(
  plan: RankingPlan,
  runs: Runs,
  order: Order,
  sampler: Sampler,
): Promise<void> {
  // Most candidates keep the user's code, so a fault in it is best met once.
  if (plan.scenario.flows.some(runsCode)) await runs.make(sampler, [OWN])
  for (let open; (open = unsettled(plan, runs, order)).length > 0;) {
    const fewest = Math.min(...open.map((candidate) => runs.of(candidate).length))
    await runs.make(sampler, open, fewest + 1)
  }
}

export function rowsOf(plan: RankingPlan, runs: Runs, order: Order): Row[] {
  const samples = plan.candidates.map((candidate) => runs.of(candidate))
  return rankRows(plan.candidates, samples, order, plan.seeds)
}

/** A sentence for each candidate that could not be run. */
export function failuresOf({ candidates }: RankingPlan, runs: Runs): string[] {
  return candidates.flatMap((candidate) => {
    const failure = runs.failureOf(candidate)
    return failure ? `${candidate.name} failed: ${failure.message}` : []
  })
}

/** The whole ranking, in this thread. Throws if the user's own setting cannot be run, and leaves out any other such row. */
export async function rank(subject: Subject, options: { by?: Order; seeds?: number } = {}): Promise<Row[]> {
  const plan = planRanking(subject, options.seeds)
  const [runs, order] = [new Runs(subject), options.by ?? usualOrder(flowOf(subject))]
  await runRanking(plan, runs, order, samplerInThisThread(subject))
  runs.requireOwn()
  return rowsOf(plan, runs, order)
}
