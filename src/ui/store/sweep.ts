import { create } from 'zustand'
import { countRuns, sweepCost, type SweepPlan, type SweepResult } from '../../experiments/sweep/plan.ts'
import { SweepPool } from '../../worker/pool.ts'
import { spawnStudyWorker } from '../../worker/web-thread.ts'
import { isHeavy, workersFor } from './cost.ts'
import { useDocument } from './document.ts'
import { Cache } from './cache.ts'
import { markUnfinished } from './unfinished.ts'

const REDRAW_MS = 200

interface Sweep {
  plan?: SweepPlan
  pool?: Pick<SweepPool<never>, 'stop'>
  /** By the index of the run. */
  results: (SweepResult | undefined)[]
  done: number
  isRunning: boolean
  elapsedMs: number
}

/** The latest sweep. It goes on, and stays, while another view is open. */
export const useSweep = create<Sweep>(() => ({ results: [], done: 0, isRunning: false, elapsedMs: 0 }))

/** By their plans, as JSON. */
const finished = new Cache<Sweep>(8)

useDocument.subscribe((now, before) => now.sourceId !== before.sourceId && forgetSweep())

export async function startSweep(plan: SweepPlan): Promise<void> {
  cancelSweep()
  const cost = sweepCost(plan)
  const pool = new SweepPool(spawnStudyWorker, workersFor(cost.bytes))
  useSweep.setState({ pool })
  const results = new Array<SweepResult | undefined>(countRuns(plan)).fill(undefined)
  const startMs = performance.now()
  let done = 0
  const publish = (isRunning: boolean): void => {
    if (useSweep.getState().pool === pool)
      useSweep.setState({
        plan,
        results: [...results],
        done,
        isRunning,
        elapsedMs: performance.now() - startMs,
      })
  }
  publish(true)
  const unmark = isHeavy(cost) ? markUnfinished('sweep', plan.scenario) : undefined
  const redraw = setInterval(() => publish(true), REDRAW_MS)
  await pool.run(plan, (arrived) => {
    for (const result of arrived) results[result.index] = result
    done += arrived.length
  })
  clearInterval(redraw)
  // One that was overtaken leaves the mark to its successor.
  if (useSweep.getState().pool === pool) unmark?.()
  publish(false)
  const latest = useSweep.getState()
  const isWhole = latest.pool === pool && results.every((result) => result && result.error === undefined)
  if (isWhole) finished.set(JSON.stringify(plan), latest)
}

/** Shows the results that a plan gave earlier, if they are kept and no sweep is under way. */
export function recallSweep(plan: SweepPlan): void {
  const earlier = finished.get(JSON.stringify(plan))
  if (earlier && !useSweep.getState().isRunning) useSweep.setState(earlier, true)
}

/** Clears the way for a sweep that another link or experiment brings. */
export function forgetSweep(): void {
  cancelSweep()
  useSweep.setState(useSweep.getInitialState(), true)
}

export function cancelSweep(): void {
  useSweep.getState().pool?.stop()
}
