import type { ReactElement } from 'react'
import { runnablePart } from '../../scenario/completeness.ts'
import { Button } from '../kit/controls/Button.tsx'
import { formatNumber } from '../kit/format.ts'
import { costOf, type Doubt } from '../store/cost.ts'
import { startHeldRun, stopRun, useRun } from '../store/run.ts'
import { useDocument } from '../store/document.ts'

function wordsOf(doubt: Doubt, packets: number): string {
  if (doubt === 'unfinished')
    return 'This did not finish the last time that it ran, so it has not been started. Your work is as you left it.'
  if (doubt === 'large')
    return 'This may have more packets in flight than the page has memory for, and would then stop part-way. Smaller buffers, queues or bandwidths need less.'
  const millions = formatNumber(Number((packets / 1e6).toPrecision(2)))
  return `This is enormous: up to ${millions} million packets, which may take minutes or hours. You can change it first.`
}

export function AskBeforeRunning({
  doubt = 'enormous',
  packets,
  onAgree,
}: {
  doubt?: Doubt
  packets: number
  onAgree: () => void
}): ReactElement {
  return (
    <div className="card row run-progress" role="alert">
      <p className="grow">{wordsOf(doubt, packets)}</p>
      <Button className="primary" onClick={onAgree}>
        Run it anyway
      </Button>
    </div>
  )
}

/** Nothing, unless the run is long, stopped, or waiting for leave to start. */
export function RunProgress(): ReactElement | null {
  const { run, held, overBudget } = useRun()
  const scenario = useDocument((state) => state.scenario)
  if (overBudget)
    return (
      <p className="card run-progress trouble" role="alert">
        {overBudget}
      </p>
    )
  if (held && held !== 'stopped')
    return (
      <AskBeforeRunning
        doubt={held}
        packets={costOf([runnablePart(scenario)]).packets}
        onAgree={startHeldRun}
      />
    )
  const [doneSeconds, allSeconds] = [run?.simulatedSeconds ?? 0, run?.scenario.durationSeconds ?? 0]
  if (!held && doneSeconds >= allSeconds) return null
  return (
    <div className="card row run-progress">
      <span>{held ? 'Stopped after' : 'Simulated'}</span>
      <progress className="grow" aria-label="Simulated so far" max={allSeconds} value={doneSeconds} />
      <span>
        {formatNumber(doneSeconds)} of {formatNumber(allSeconds)} s
      </span>
      <Button onClick={held ? startHeldRun : stopRun}>{held ? 'Run again' : 'Cancel'}</Button>
    </div>
  )
}
