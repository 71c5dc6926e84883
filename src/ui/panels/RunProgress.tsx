import type { ReactElement } from 'react'
import { estimatePackets } from '../store/engine.ts'
import { runnablePart } from '../../scenario/completeness.ts'
import { Button } from '../kit/controls/Button.tsx'
import { formatNumber } from '../kit/format.ts'
import { startHeldRun, stopRun, useRun } from '../store/run.ts'
import { useDocument } from '../store/document.ts'

export function AskBeforeRunning({
  packets,
  onAgree,
}: {
  packets: number
  onAgree: () => void
}): ReactElement {
  return (
    <div className="card row run-progress" role="alert">
      <p className="grow">
        This is enormous: up to {formatNumber(Number((packets / 1e6).toPrecision(2)))} million packets, which
        may take minutes or hours. You can change it first.
      </p>
      <Button className="primary" onClick={onAgree}>
        Run it anyway
      </Button>
    </div>
  )
}

/** Nothing, unless the run is long, stopped, or waiting for leave to start. */
export function RunProgress(): ReactElement | null {
  const { run, held } = useRun()
  const scenario = useDocument((state) => state.scenario)
  if (held === 'enormous')
    return <AskBeforeRunning packets={estimatePackets(runnablePart(scenario))} onAgree={startHeldRun} />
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
