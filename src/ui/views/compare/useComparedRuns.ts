import { useEffect, useMemo, useState } from 'react'
import type { Run } from '../../../run/types.ts'
import type { Scenario } from '../../../scenario/types.ts'
import { type Cost, costOf, isHeavy, type ReasonToAsk, reasonToAsk } from '../../store/cost.ts'
import { markUnfinished, wasLeftUnfinished } from '../../store/unfinished.ts'
import { useOutcomes } from '../../store/useRuns.ts'
import type { Variant } from './variants.ts'

interface ComparedRuns {
  runs: (Run | undefined)[]
  /** A sentence for each variant that outgrew its share of the memory, or whose scheduler's code failed. */
  problems: string[]
  cost: Cost
  /** Nothing runs until the user has agreed. */
  reasonToAsk: ReasonToAsk | null
  agreed: boolean
  setAgreed: (agreed: boolean) => void
}

/** Runs the variants of a scenario side by side, unless the user should be asked first. Memoise the variants. */
export function useComparedRuns(scenario: Scenario, variants: Variant[]): ComparedRuns {
  const [agreed, setAgreed] = useState(false)
  const cost = useMemo(() => costOf(variants.flatMap((variant) => variant.scenario ?? [])), [variants])
  const isLeftUnfinished = useMemo(() => wasLeftUnfinished('compare', scenario), [scenario])
  const reason = agreed ? null : reasonToAsk(cost, isLeftUnfinished)
  const wanted = useMemo(
    () => variants.map((each) => (reason ? undefined : each.scenario)),
    [variants, reason],
  )
  const outcomes = useOutcomes(wanted, wanted.length)
  const runs = useMemo(() => outcomes.map(({ run }) => run), [outcomes])

  const isUnfinished = wanted.some((each, index) => {
    const run = runs[index]
    return each && !(run?.scenario === each && run.simulatedSeconds >= each.durationSeconds)
  })
  const isMarked = isUnfinished && isHeavy(cost)
  useEffect(() => (isMarked ? markUnfinished('compare', scenario) : undefined), [isMarked, scenario])

  const problems = outcomes.flatMap(({ overBudget, fault }, index) => {
    const problem =
      fault ?? (overBudget && `${overBudget} Open it in Watch, where one run has all the memory.`)
    return problem ? `${variants[index].letter}: ${problem}` : []
  })
  return { runs, problems, cost, reasonToAsk: reason, agreed, setAgreed }
}
