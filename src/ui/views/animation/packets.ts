import { hasDetail } from '../../../run/series.ts'
import { release } from '../../../run/transferables.ts'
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
async function fetchFromWorker(run: Run, seconds: number): Promise<Detail> {
  if (!isInWorker(run))
    throw new Error(
      `The simulator no longer holds this run, so the packets at ${formatSeconds(seconds)} are gone.`,
    )
  return watchSession.worker.call((api) => api.detailAround(seconds))
}

/**
 * Gives a run that holds the packets within `reachSeconds` of a moment. Of a long run it fetches stretches of its own,
 * as the page frees those around the playhead. Each call may empty the run that the call before it gave.
 */
export function packetSource(
  whole: Run,
  reachSeconds: number,
  fetchDetail = fetchFromWorker,
): (seconds: number) => Promise<Run> {
  if (whole.overview === whole.detail.series) return () => Promise.resolve(whole)
  const reaches = (run: Run, seconds: number): boolean =>
    hasDetail(
      run,
      Math.max(0, seconds - reachSeconds),
      Math.min(whole.simulatedSeconds, seconds + reachSeconds),
    )
  let held: { run: Run; isWide: boolean } | undefined
  return async (seconds) => {
    // On very fast links no stretch is wide enough, and another would be no better.
    if (held && (held.isWide ? reaches(held.run, seconds) : hasDetail(held.run, seconds))) return held.run
    const run = { ...whole, detail: await fetchDetail(whole, seconds) }
    release(held?.run.detail)
    held = { run, isWide: reaches(run, seconds) }
    return run
  }
}
