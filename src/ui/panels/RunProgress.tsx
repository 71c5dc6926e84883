import { lazy, type ReactElement } from 'react'
import { PARAMETERS } from '../../scenario/parameters.ts'
import { formatNumber, roundToFigures } from '../../text/numbers.ts'
import { useAppearance } from '../store/appearance.ts'
import { runnablePart } from '../../scenario/completeness.ts'
import { Button } from '../kit/controls/Button.tsx'
import { OnDemand } from '../kit/controls/OnDemand.tsx'
import { costOf, reasonToAsk, type ReasonToAsk } from '../store/cost.ts'
import { startHeldRun, stopRun, useRun } from '../store/run.ts'
import { edit, useDocument } from '../store/document.ts'

const FaultBanner = lazy(() => import('./code/FaultBanner.tsx'))

const TOO_LARGE = 'may have more packets in flight than the page has memory for'
const ADVICE = 'Smaller buffers, queues or bandwidths need less.'

function wordsOf(reason: ReasonToAsk, packets: number, isLarge: boolean): string {
  if (reason === 'unfinished' && isLarge)
    return `This did not finish the last time that it ran, and ${TOO_LARGE}. ${ADVICE} Your work is as you left it.`
  if (reason === 'unfinished')
    return 'This did not finish the last time that it ran, so it has not been started. Your work is as you left it.'
  if (reason === 'large') return `This ${TOO_LARGE}. If so, the run is dropped to free the memory. ${ADVICE}`
  const millions = formatNumber(roundToFigures(packets / 1e6, 2))
  return `This is enormous: up to ${millions} million packets, which may take minutes or hours. You can change it first.`
}

export function AskBeforeRunning({
  reason = 'enormous',
  packets,
  isLarge = false,
  onAgree,
}: {
  reason?: ReasonToAsk
  packets: number
  isLarge?: boolean
  onAgree: () => void
}): ReactElement {
  return (
    <div className="card row run-progress" role="alert">
      <p className="grow">{wordsOf(reason, packets, isLarge)}</p>
      <Button className="primary" onClick={onAgree}>
        Run it anyway
      </Button>
    </div>
  )
}

/** Down to two figures. */
function roundedDown(seconds: number): number {
  const grain = 10 ** (Math.floor(Math.log10(seconds)) - 1)
  return roundToFigures(Math.floor(seconds / grain) * grain, 2)
}

function Outgrown({ reason, fittingSeconds }: { reason: string; fittingSeconds: number }): ReactElement {
  const locked = useAppearance((appearance) => appearance.locked)
  const durationSeconds = fittingSeconds > 0 ? roundedDown(fittingSeconds) : 0
  return (
    <div className="card row run-progress" role="alert">
      <p className="grow trouble">{`${reason} The run was dropped to free the memory.`}</p>
      {!locked && durationSeconds >= PARAMETERS.run.durationSeconds.min && (
        <Button
          className="primary"
          onClick={() => edit((now) => ({ ...now, durationSeconds }))}
        >{`Shorten it to ${formatNumber(durationSeconds)} s`}</Button>
      )}
    </div>
  )
}

/** Nothing, unless the run is long, stopped, or waiting for leave to start. */
export function RunProgress(): ReactElement | null {
  const { run, held, overBudget, fault } = useRun()
  const scenario = useDocument((state) => state.scenario)
  if (fault)
    return (
      <OnDemand>
        <FaultBanner />
      </OnDemand>
    )
  if (overBudget) return <Outgrown {...overBudget} />
  if (held && held !== 'stopped') {
    const cost = costOf([runnablePart(scenario)])
    const isLarge = reasonToAsk(cost) === 'large'
    return <AskBeforeRunning reason={held} packets={cost.packets} isLarge={isLarge} onAgree={startHeldRun} />
  }
  const [doneSeconds, allSeconds] = [run?.simulatedSeconds ?? 0, run?.scenario.durationSeconds ?? 0]
  if (!held && doneSeconds >= allSeconds) return null
  return (
    <div className="card row run-progress">
      <span>{held ? 'Stopped after' : 'Simulated'}</span>
      <progress className="grow" aria-label="Simulated so far" max={allSeconds} value={doneSeconds} />
      <span>{`${formatNumber(doneSeconds)} of ${formatNumber(allSeconds)} s`}</span>
      <Button onClick={held ? startHeldRun : stopRun}>{held ? 'Run again' : 'Cancel'}</Button>
    </div>
  )
}
