import type { ReactElement } from 'react'
import { secondsLeft } from '../../../worker/job-pool.ts'
import { type Batch, useBatch } from '../../store/batch.ts'
import { Button } from '../controls/Button.tsx'

/** A bar, a count and a button to cancel, for as long as a batch runs. Put it in a row. */
export function BatchProgress({
  batch,
  label,
}: {
  batch: Batch<unknown>
  label: string
}): ReactElement | null {
  const state = useBatch(batch)
  if (!state.isRunning) return null
  const left = secondsLeft(state)
  return (
    <>
      <progress className="grow" aria-label={label} max={state.total} value={state.done} />
      <span>{`${state.done} of ${state.total}${left === undefined ? '' : ` · ${left} s left`}`}</span>
      <Button onClick={batch.cancel}>Cancel</Button>
    </>
  )
}
