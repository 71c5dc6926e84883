import type { Detail, Run } from '../../../run/types.ts'
import { runnablePart } from '../../../scenario/completeness.ts'
import { formatSeconds } from '../../../text/numbers.ts'
import { useRun, watchSession } from '../../store/run.ts'

/** After an edit, the run before it stays on show for a while, though the worker has dropped it. */
export function isInWorker(run: Run): boolean {
  const { requested, held } = useRun.getState()
  return (
    !held && requested !== null && JSON.stringify(runnablePart(requested)) === JSON.stringify(run.scenario)
  )
}

/** Has the worker simulate the stretch around a moment again. The run on show stays as it is. */
export async function fetchDetail(run: Run, seconds: number): Promise<Detail> {
  if (!isInWorker(run))
    throw new Error(
      `The simulator no longer holds this run, so the packets at ${formatSeconds(seconds)} are gone.`,
    )
  return watchSession.worker.call((api) => api.detailAround(seconds))
}
