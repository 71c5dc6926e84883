import { useEffect, useState } from 'react'
import type { Claim, Outcome } from '../../../experiments/claims/claim.ts'
import { carryOut, Lab } from '../../../experiments/claims/lab.ts'
import { spawnStudyWorker } from '../../../worker/web-thread.ts'
import { Cancelled } from '../../../worker/supervised.ts'
import { TrialPool } from '../../../worker/trial-pool.ts'
import { workersFor } from '../../store/cost.ts'

const REDRAW_MS = 400

interface Progress {
  outcome: Outcome
  done: number
  total: number
  isFinished: boolean
  error?: string
}

/** What has been run stays while the page is open, so an experiment goes on where it was left. */
const begun = new Map<Claim, { lab: Lab; outcome: () => Outcome }>()

function begin(claim: Claim): { lab: Lab; outcome: () => Outcome } {
  const lab = new Lab()
  const experiment = begun.get(claim) ?? { lab, outcome: claim.plan(lab) }
  begun.set(claim, experiment)
  return experiment
}

function progressOf(claim: Claim): Progress {
  const { lab, outcome } = begin(claim)
  const done = lab.orders.filter(({ slot }) => slot.result !== undefined).length
  const total = lab.orders.length
  return { outcome: outcome(), done, total, isFinished: done === total && lab.followUps.length === 0 }
}

/** Runs an experiment on all cores while it is on show, and gives what it has found so far. */
export function useExperiment(claim: Claim, isStopped: boolean): Progress {
  const [progress, setProgress] = useState(() => progressOf(claim))
  useEffect(() => {
    if (isStopped) return
    const pool = new TrialPool(spawnStudyWorker, workersFor())
    const publish = (error?: string): void => setProgress({ ...progressOf(claim), error })
    const redraw = setInterval(() => publish(), REDRAW_MS)
    const stop = (): void => {
      clearInterval(redraw)
      pool.stop()
    }
    void carryOut([begin(claim).lab], pool.run)
      .then(
        () => publish(),
        (error: Error) => error instanceof Cancelled || publish(error.message),
      )
      .finally(stop)
    return stop
  }, [claim, isStopped])
  return progress
}
