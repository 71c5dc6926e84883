import { useEffect, useState } from 'react'
import {
  type Advice,
  type Findings,
  measureBestPath,
  seekAdvice,
} from '../../../experiments/advice/advise.ts'
import { Runs } from '../../../experiments/ranking/runs.ts'
import { flowOf, type Subject } from '../../../experiments/variants.ts'
import { runnablePart } from '../../../scenario/completeness.ts'
import type { Scenario } from '../../../scenario/types.ts'
import { Batch, type BatchState, useBatch } from '../../store/batch.ts'
import { Cache } from '../../store/cache.ts'
import { costOf, isHeavy, workersFor } from '../../store/cost.ts'
import { useDocument } from '../../store/document.ts'
import type { Followed } from '../../store/followed.ts'
import { useHidesAnswers } from '../../store/quiz.ts'
import { runsAlike } from '../../store/run.ts'

/** The search waits until a slider has come to rest. */
const REST_MS = 250
/** Few of its runs can be made side by side. */
const MOST_WORKERS = 2

interface Found {
  bestPathMbps?: number
  soFar?: Advice[]
  findings?: Findings
}

interface Search {
  batch: Batch<Found>
  /** It makes some twenty runs, so with a heavy scenario it waits to be asked for. */
  isHeavy: boolean
}

/** Stands in while the scenario is changing. */
const NO_SEARCH: Search = {
  batch: new Batch<Found>({ run: async () => {}, found: () => ({}) }),
  isHeavy: false,
}

/** All who show advice share these, and an undo finds its advice ready. */
const searches = new Cache<Search>(8)

function newSearch(subject: Subject): Search {
  const [runs, cost] = [new Runs(subject), costOf([subject.scenario])]
  const found: Found = {}
  const batch = new Batch({
    async run(pool) {
      const sampler = pool.runner('sampleOf', subject)
      // Any path that keeps up with timed messages gives the same goodput.
      if (flowOf(subject).messageIntervalMs === undefined)
        found.bestPathMbps = await measureBestPath(runs, sampler)
      found.findings = await seekAdvice(runs, sampler, (advice) => (found.soFar = advice))
    },
    found: () => ({ ...found }),
    // A core is left for the page and its own run.
    workers: Math.max(1, Math.min(MOST_WORKERS, workersFor(cost.bytes) - 1)),
  })
  return { batch, isHeavy: isHeavy(cost) }
}

/** All that a run depends on. */
function keyOf({ links, flows, events, durationSeconds, seed }: Scenario): string {
  return JSON.stringify([links, flows, events, durationSeconds, seed])
}

/** None unless the run is that of the scenario on the page. */
export function searchFor(subject: Subject, onPage: Scenario): Search {
  const key = keyOf(subject.scenario)
  if (key !== keyOf(runnablePart(onPage))) return NO_SEARCH
  const search = searches.get(subject.flowIndex + key) ?? newSearch(subject)
  searches.set(subject.flowIndex + key, search)
  return search
}

/** Tries changes in the background once the run is complete. Any edit ends that at once, and takes the advice away. */
export function useAdvice({ run, flowIndex }: Followed): BatchState<Found> & Search {
  const onPage = useDocument((document) => document.scenario)
  const { scenario } = run
  const isWanted = !useHidesAnswers() && run.simulatedSeconds >= scenario.durationSeconds
  const [rested, setRested] = useState<Subject & { onPage: Scenario; search: Search }>()
  useEffect(() => {
    if (!isWanted) return
    const rest = (): void =>
      setRested({ scenario, flowIndex, onPage, search: searchFor({ scenario, flowIndex }, onPage) })
    const timer = setTimeout(rest, REST_MS)
    return () => clearTimeout(timer)
  }, [scenario, flowIndex, onPage, isWanted])
  const isCurrent =
    isWanted &&
    rested?.scenario === scenario &&
    rested.flowIndex === flowIndex &&
    runsAlike(rested.onPage, onPage)
  const search = isCurrent ? rested.search : NO_SEARCH
  const state = useBatch(search.batch, isCurrent && !search.isHeavy)
  // One that was started by hand ends with its scenario too.
  useEffect(() => (search.isHeavy ? search.batch.cancel : undefined), [search])
  return { ...state, ...search }
}
