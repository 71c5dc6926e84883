import { hasDetail } from '../../../run/series.ts'
import { release } from '../../../run/transferables.ts'
import type { Detail, Run } from '../../../run/types.ts'

export type FetchDetail = (run: Run, seconds: number) => Promise<Detail>

/**
 * Gives a run that holds the packets within `reachSeconds` of a moment. Of a long run it fetches stretches of its own,
 * as the page frees those around the playhead. Each call may empty the run that the call before it gave.
 */
export function packetSource(
  whole: Run,
  reachSeconds: number,
  fetchDetail: FetchDetail,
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
