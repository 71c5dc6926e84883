import type { Remote } from 'comlink'
import { useEffect, useMemo, useState } from 'react'
import { spawnStudyWorker } from '../../worker/web-thread.ts'
import type { StudyService } from '../../worker/study-service.ts'
import { Cancelled, Supervised, WorkerCrash } from '../../worker/supervised.ts'
import { reportWorkerFailure } from './run.ts'

export type Ask<Result> = (api: Remote<StudyService>) => Promise<Result>

export interface Study<Result> {
  /** Of the latest request to finish, which is an earlier one while `isBusy`. */
  result?: Result
  error?: string
  isBusy: boolean
}

/** A request that is overtaken gets this long to finish, so that a slider does not restart the worker at each step. */
const GRACE_MS = 150

/** Works in a worker of its own whenever `ask` changes, so memoise it. Without one, it stops. */
export function useStudy<Result>(ask: Ask<Result> | undefined): Study<Result> {
  const worker = useMemo(() => new Supervised(spawnStudyWorker), [])
  const [state, setState] = useState<{ of?: Ask<Result>; result?: Result; error?: string }>({})
  useEffect(() => () => worker.stop(), [worker])
  useEffect(() => {
    let isCurrent = true
    const start = (isRetry = false): void => {
      if (worker.busy) worker.stop()
      if (!ask) return
      worker.call(ask).then(
        (result) => setState({ of: ask, result }),
        (error: Error) => {
          if (error instanceof Cancelled || !isCurrent) return
          if (error instanceof WorkerCrash) reportWorkerFailure(error.message, !isRetry)
          if (error instanceof WorkerCrash && !isRetry) start(true)
          else setState({ of: ask, error: error.message })
        },
      )
    }
    const timer = setTimeout(start, worker.busy ? GRACE_MS : 0)
    return () => {
      isCurrent = false
      clearTimeout(timer)
    }
  }, [ask, worker])
  return ask ? { ...state, isBusy: state.of !== ask } : { isBusy: false }
}
