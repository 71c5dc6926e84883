import { max, mean, range } from 'd3-array'
import { parseScenario } from '../../engine/read-scenario.ts'
import { estimateBytes, estimatePackets } from '../../engine/simulation/workload.ts'
import { ScenarioError } from '../../scenario/error.ts'
import { isTcp, isTransfer } from '../../scenario/flow-kinds.ts'
import type { Scenario, SctpFlow } from '../../scenario/types.ts'
import { formatCount } from '../../text/numbers.ts'
import { type Change, findKnob, type Value } from '../knobs.ts'
import { measure, type Measured } from '../measures.ts'
import { prepareSchedulers, simulate } from '../simulate.ts'
import { applyVariant, ONLY_PATH } from '../variants.ts'

export interface Axis {
  path: string
  values: Value[]
}

/** Every combination of the axes' values, each with `seeds` seeds from the scenario's own upwards. */
export interface SweepPlan {
  scenario: Scenario
  axes: Axis[]
  seeds: number
  /** The SCTP or TCP flow that is measured. */
  flowIndex: number
}

export type SweepResult = { index: number } & (
  { measured: Measured; error?: undefined } | { measured?: undefined; error: string }
)

export interface SweepLimits {
  runs: number
  packets: number
}

const WORK_SAMPLES = 64

export function countRuns({ axes, seeds }: SweepPlan): number {
  return axes.reduce((runs, { values }) => runs * values.length, seeds)
}

/** The first axis changes slowest, and the seed fastest. */
export function settingsOfRun(plan: SweepPlan, index: number): { changes: Change[]; seed: number } {
  let rest = Math.floor(index / plan.seeds)
  const changes: Change[] = []
  for (const { path, values } of plan.axes.toReversed()) {
    changes.unshift({ path, value: values[rest % values.length] })
    rest = Math.floor(rest / values.length)
  }
  const firstSeed = changes.find(({ path }) => path === 'seed')?.value ?? plan.scenario.seed
  return { changes, seed: Number(firstSeed) + (index % plan.seeds) }
}

function uncheckedScenario(plan: SweepPlan, index: number): Scenario {
  const { changes, seed } = settingsOfRun(plan, index)
  return { ...applyVariant(plan, changes), seed }
}

/** For a plan whose last axis has the schemes: the same points, with each path alone in place of each scheme. */
export function singlePathPlan(plan: SweepPlan): SweepPlan {
  const { paths } = plan.scenario.flows[plan.flowIndex] as SctpFlow
  return { ...plan, axes: plan.axes.with(-1, { path: ONLY_PATH, values: range(paths.length) }) }
}

/** Throws `ScenarioError` if that run's values do not go together. */
export function scenarioOfRun(plan: SweepPlan, index: number): Scenario {
  return parseScenario(uncheckedScenario(plan, index))
}

/** From a sample of the runs: an upper estimate of the packet hops in all, and the memory that the largest needs. */
export function sweepCost(plan: SweepPlan): { packets: number; bytes: number } {
  const runs = countRuns(plan)
  const count = Math.min(runs, WORK_SAMPLES)
  const samples = range(count).map((sample) =>
    uncheckedScenario(plan, Math.floor(((sample + 0.5) * runs) / count)),
  )
  return { packets: runs * (mean(samples, estimatePackets) ?? 0), bytes: max(samples, estimateBytes) ?? 0 }
}

/** Throws `ScenarioError` for a plan that names no parameter of its scenario, or is too large to be meant. */
export function checkPlan(plan: SweepPlan, limits: SweepLimits): void {
  const measured = plan.scenario.flows[plan.flowIndex]
  if (!isTransfer(measured) && !isTcp(measured))
    throw new ScenarioError('A sweep measures an SCTP flow or a TCP flow, and this scenario has none.')
  plan.axes.forEach(({ path }, index) => {
    findKnob(plan.scenario, path)
    if (plan.axes.findIndex((axis) => axis.path === path) < index)
      throw new ScenarioError(`${path} is varied twice. Give all its values at once.`)
  })
  const runs = countRuns(plan)
  const size = `${formatCount(runs)} runs (${[...plan.axes.map(({ values }) => values.length), plan.seeds].join(' × ')})`
  if (runs > limits.runs)
    throw new ScenarioError(
      `This sweep has ${size}, and the limit is ${formatCount(limits.runs)}. Use fewer values or seeds.`,
    )
  const { packets } = sweepCost(plan)
  if (packets > limits.packets) {
    throw new ScenarioError(
      `This sweep has ${size} of up to ${formatCount(packets)} packets in all, and the limit is ${formatCount(limits.packets)}. Use fewer or shorter runs.`,
    )
  }
}

/** Shards are consecutive stretches, so that they join in order. `shard` counts from 1. */
export function shardRange(runs: number, shard: number, shards: number): [from: number, to: number] {
  return [Math.floor((runs * (shard - 1)) / shards), Math.floor((runs * shard) / shards)]
}

export async function sweepRun(plan: SweepPlan, index: number): Promise<SweepResult> {
  const scenario = scenarioOfRun(plan, index)
  await prepareSchedulers(scenario)
  return { index, measured: measure(simulate(scenario).summary, plan.flowIndex) }
}
