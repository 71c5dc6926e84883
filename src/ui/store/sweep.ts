import { range } from 'd3'
import { create } from 'zustand'
import {
  countRuns,
  singlePathPlan,
  sweepCost,
  type SweepPlan,
  type SweepResult,
} from '../../experiments/sweep/plan.ts'
import type { SweepTable } from '../../experiments/sweep/table.ts'
import { Batch } from './batch.ts'
import { Cache } from './cache.ts'
import { isHeavy, workersFor } from './cost.ts'
import { useDocument } from './document.ts'
import { markUnfinished } from './unfinished.ts'

export interface Sweep {
  plan: SweepPlan
  runs: Batch<SweepTable>
  /** Each path alone. They follow the runs, if the flow has several paths. */
  singlePaths: Batch<SweepTable>
}

/** The latest sweep. It goes on, and stays, while another view is open. */
export const useSweep = create<{ sweep?: Sweep; isRunning: boolean; done: number }>(() => ({
  isRunning: false,
  done: 0,
}))

/** By their plans, as JSON. */
const finished = new Cache<Sweep>(8)

useDocument.subscribe((now, before) => now.sourceId !== before.sourceId && forgetSweep())

function show(sweep: Sweep | undefined): void {
  useSweep.setState({
    sweep,
    isRunning: sweep?.runs.state.isRunning ?? false,
    done: sweep?.runs.state.done ?? 0,
  })
}

function batchOf(plan: SweepPlan, workers: number): Batch<SweepTable> {
  const results = new Array<SweepResult | undefined>(countRuns(plan)).fill(undefined)
  return new Batch({
    workers,
    found: () => ({ plan, results: [...results] }),
    run: (pool) =>
      pool.runner('sweepRun', plan)(
        range(results.length),
        (index, result) => (results[index] = result),
        (index, { message }) => (results[index] = { index, error: message }),
      ),
  })
}

export async function startSweep(plan: SweepPlan): Promise<void> {
  cancelSweep()
  const cost = sweepCost(plan)
  const alone = singlePathPlan(plan)
  const [runs, singlePaths] = [plan, alone].map((each) => batchOf(each, workersFor(cost.bytes)))
  const sweep = { plan, runs, singlePaths }
  const isLatest = (): boolean => useSweep.getState().sweep === sweep
  show(sweep)
  runs.subscribe(() => isLatest() && show(sweep))
  const unmark = isHeavy(cost) ? markUnfinished('sweep', plan.scenario) : undefined
  await runs.start()
  if (runs.state.found.results.every((result) => result?.measured)) finished.set(JSON.stringify(plan), sweep)
  if (runs.state.isFinished && alone.axes[alone.axes.length - 1].values.length > 1) await singlePaths.start()
  // One that was overtaken leaves the mark to its successor.
  if (isLatest()) unmark?.()
}

/** Shows the results that a plan gave earlier, if they are kept and no sweep is under way. */
export function recallSweep(plan: SweepPlan): void {
  const earlier = finished.get(JSON.stringify(plan))
  if (earlier && !useSweep.getState().isRunning) show(earlier)
}

/** Clears the way for a sweep that another link or experiment brings. */
export function forgetSweep(): void {
  cancelSweep()
  show(undefined)
}

function cancelSweep(): void {
  const { runs, singlePaths } = useSweep.getState().sweep ?? {}
  runs?.cancel()
  singlePaths?.cancel()
}
