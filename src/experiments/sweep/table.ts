import type { SctpFlow, TcpFlow } from '../../scenario/types.ts'
import { type Measure, offeredMeasures } from '../measures.ts'
import { type Estimate, estimateMean } from '../statistics.ts'
import { settingsOfRun, type SweepPlan, type SweepResult } from './plan.ts'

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
