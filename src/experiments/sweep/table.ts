import { greatest } from 'd3-array'
import type { SctpFlow, TcpFlow } from '../../scenario/types.ts'
import { type Measure, offeredMeasures } from '../measures.ts'
import { type Estimate, estimateMean } from '../statistics.ts'
import { settingsOfRun, type SweepPlan, type SweepResult } from './plan.ts'

/** A plan with its results so far, by the index of the run. */
export interface SweepTable {
  plan: SweepPlan
  results: readonly (SweepResult | undefined)[]
}

export function sweepMeasures({ scenario, flowIndex, axes }: SweepPlan): Measure[] {
  return offeredMeasures(scenario, scenario.flows[flowIndex] as SctpFlow | TcpFlow, axes)
}

export function sweepColumns(plan: SweepPlan): string[] {
  const varied = plan.axes.map(({ path }) => path).filter((path) => path !== 'seed')
  return ['run', ...varied, 'seed', ...sweepMeasures(plan).map(({ id }) => id), 'error']
}

export function sweepRow(
  plan: SweepPlan,
  { index, measured, error }: SweepResult,
): (string | number | undefined)[] {
  const { changes, seed } = settingsOfRun(plan, index)
  return [
    index + 1,
    ...changes
      .filter(({ path }) => path !== 'seed')
      .map(({ value }) => (typeof value === 'number' ? value : [value].flat().join('/'))),
    seed,
    ...sweepMeasures(plan).map(({ id }) => measured?.[id] ?? undefined),
    error,
  ]
}

/** The first run at a place on each axis. */
export function runAt({ axes, seeds }: SweepPlan, places: number[]): number {
  return seeds * axes.reduce((index, { values }, axis) => index * values.length + places[axis], 0)
}

/** In the table of a `singlePathPlan`: the point's places, and then that of the path with the most goodput there. */
export function bestPathAt({ plan, results }: SweepTable, point: number[]): number[] {
  const options = plan.axes[point.length].values.map((_, path) => [...point, path])
  return greatest(
    options,
    (places) => estimateAt(plan, results, places, 'goodput_mbps')?.mean ?? -1,
  ) as number[]
}

/** Over the seeds whose results have arrived; undefined if none has. */
export function estimateAt(
  plan: SweepPlan,
  results: readonly (SweepResult | undefined)[],
  places: number[],
  measureId: string,
): Estimate | undefined {
  const first = runAt(plan, places)
  const values = results
    .slice(first, first + plan.seeds)
    .flatMap((result) => result?.measured?.[measureId] ?? [])
  return values.length > 0 ? estimateMean(values) : undefined
}
