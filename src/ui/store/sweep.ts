import { range } from 'd3'
import { create } from 'zustand'
import { countRuns, sweepCost, type SweepPlan, type SweepResult } from '../../experiments/sweep/plan.ts'
import { Batch } from './batch.ts'
import { Cache } from './cache.ts'
import { isHeavy, workersFor } from './cost.ts'
import { useDocument } from './document.ts'
import { markUnfinished } from './unfinished.ts'

export interface Sweep {
  plan: SweepPlan
  /** Its results are by the index of the run. */
  runs: Batch<(SweepResult | undefined)[]>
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

export async function startSweep(plan: SweepPlan): Promise<void> {
  cancelSweep()
  const cost = sweepCost(plan)
  const results = new Array<SweepResult | undefined>(countRuns(plan)).fill(undefined)
  const runs = new Batch({
    workers: workersFor(cost.bytes),
    found: () => [...results],
    run: (pool) =>
      pool.runner('sweepRun', plan)(
        range(results.length),
        (index, result) => (results[index] = result),
        (index, { message }) => (results[index] = { index, error: message }),
      ),
  })
  const sweep = { plan, runs }
  const isLatest = (): boolean => useSweep.getState().sweep === sweep
  show(sweep)
  runs.subscribe(() => isLatest() && show(sweep))
  const unmark = isHeavy(cost) ? markUnfinished('sweep', plan.scenario) : undefined
  await runs.start()
  // One that was overtaken leaves the mark to its successor.
  if (isLatest()) unmark?.()
  if (results.every((result) => result?.measured)) finished.set(JSON.stringify(plan), sweep)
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

export function cancelSweep(): void {
  useSweep.getState().sweep?.runs.cancel()
}
