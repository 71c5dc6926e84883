import { sum } from 'd3'
import { useMemo, useState } from 'react'
import {
  failuresOf,
  planRanking,
  type RankingPlan,
  rankingPackets,
  rowsOf,
  runRanking,
  unsettled,
} from '../../../experiments/ranking/plan.ts'
import type { Order, Row } from '../../../experiments/ranking/rows.ts'
import { Runs } from '../../../experiments/ranking/runs.ts'
import type { Subject } from '../../../experiments/variants.ts'
import { Batch, useBatch } from '../../store/batch.ts'
import { Cache } from '../../store/cache.ts'
import { costOf, type ReasonToAsk, reasonToAsk, workersFor } from '../../store/cost.ts'

/** A second or two. A heavier ranking that a link or an edit brings waits to be asked for. */
const LIGHT_PACKETS = 1_500_000

interface Found {
  rows: Row[]
  failures: string[]
  /** The settings that have had a run, and those that are due more. */
  triedCount: number
  unsettledCount: number
  /** Of the most runs that it may come to. */
  shareDone: number
}

export interface RankingState extends Found {
  plan: RankingPlan
  stage: 'waiting' | 'running' | 'cancelled' | 'finished'
  /** Why it must be agreed to before it starts, if it must. */
  reason: ReasonToAsk | null
  packets: number
  start(): void
  cancel(): void
}

/** The runs stay, so that a look at a row, another order or another network does not cost them. */
const kept = new Cache<Runs>(8)

function runsOf(plan: RankingPlan): Runs {
  const key = JSON.stringify(plan)
  const earlier = kept.get(key)
  const runs = earlier && failuresOf(plan, earlier).length === 0 ? earlier : new Runs(plan)
  kept.set(key, runs)
  return runs
}

function foundIn(plan: RankingPlan, runs: Runs, order: Order): Found {
  const open = unsettled(plan, runs, order)
  const done = sum(plan.candidates, (candidate) => runs.of(candidate).length)
  return {
    rows: rowsOf(plan, runs, order),
    failures: failuresOf(plan, runs),
    triedCount: plan.candidates.filter((candidate) => runs.of(candidate).length > 0).length,
    unsettledCount: open.length,
    shareDone: done / (done + sum(open, (candidate) => plan.seeds - runs.of(candidate).length)),
  }
}

/** Ranks the subject while it is on show. `isAsked` starts even a heavy ranking, unless it must be agreed to. */
export function useRanking({ scenario, flowIndex }: Subject, order: Order, isAsked: boolean): RankingState {
  const { plan, runs, cost } = useMemo(() => {
    const plan = planRanking({ scenario, flowIndex })
    return { plan, runs: runsOf(plan), cost: { ...costOf([scenario]), packets: rankingPackets(plan) } }
  }, [scenario, flowIndex])
  const [reason, isLight] = [reasonToAsk(cost), cost.packets <= LIGHT_PACKETS]
  const batch = useMemo(() => {
    const cores = workersFor(cost.bytes)
    return new Batch({
      run: (pool) => runRanking(plan, runs, order, pool.runner('sampleOf', { scenario, flowIndex })),
      found: () => foundIn(plan, runs, order),
      // Each worker compiles the engine anew, on a thread of its own, and that is most of a light ranking's work.
      workers: isLight ? Math.ceil(cores / 2) : cores,
    })
  }, [scenario, flowIndex, plan, runs, order, cost, isLight])

  const [choice, setChoice] = useState<{ plan: RankingPlan; isWanted: boolean }>()
  const isChosen = choice?.plan === plan
  const isWanted = isChosen ? choice.isWanted : !reason && (isAsked || isLight)
  const { found, error } = useBatch(batch, isWanted)
  const stage =
    found.unsettledCount === 0 ? 'finished' : isWanted ? 'running' : isChosen ? 'cancelled' : 'waiting'
  return {
    ...found,
    // Rows that change places for a moment cannot be read.
    rows: isLight && stage === 'running' ? [] : found.rows,
    failures: error ? [...found.failures, error] : found.failures,
    plan,
    stage,
    reason,
    packets: cost.packets,
    start: () => setChoice({ plan, isWanted: true }),
    cancel: () => setChoice({ plan, isWanted: false }),
  }
}
