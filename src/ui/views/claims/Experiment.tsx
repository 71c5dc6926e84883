import { type ReactElement, useState } from 'react'
import type { Claim } from '../../../experiments/claims/claim.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { openWorkbench } from './alter.ts'
import { Figures } from './Figures.tsx'
import { Findings } from './Findings.tsx'
import { useExperiment } from './useExperiment.ts'
import { HowJudged } from './Verdicts.tsx'

interface Props {
  claim: Claim
  onBack: () => void
}

export function Experiment({ claim, onBack }: Props): ReactElement {
  const { title, source, method, workbench } = claim
  const [isStopped, setStopped] = useState(false)
  const [showsAll, setShowsAll] = useState(false)
  const { outcome, done, total, isFinished, error } = useExperiment(claim, isStopped)
  const hasMore = outcome.findings.some(({ readings, variations }) => readings.length + variations.length > 0)
  return (
    <>
      <section className="card stack" aria-label="Experiment">
        <div className="row wrap">
          <Button onClick={onBack}>← All claims</Button>
          <h2 className="grow">
            <span>{`${title} `}</span>
            <span className="muted">{source}</span>
          </h2>
          <Button onClick={() => openWorkbench(workbench)}>Alter this experiment</Button>
        </div>
        <p className="muted">{method}</p>
        {!isFinished && (
          <div className="row">
            <progress aria-label="Running the experiment" value={done} max={total} />
            {error ? (
              <span className="trouble" role="alert">
                {`A run failed: ${error}`}
              </span>
            ) : (
              <span>{`${isStopped ? 'Stopped at ' : ''}${done} of ${total} runs`}</span>
            )}
            <Button onClick={() => setStopped(!isStopped)}>{isStopped ? 'Go on' : 'Stop'}</Button>
          </div>
        )}
        <Findings findings={outcome.findings} showsAll={showsAll} />
        {hasMore && (
          <label className="row">
            <input
              type="checkbox"
              checked={showsAll}
              onChange={({ target }) => setShowsAll(target.checked)}
            />
            Show every reading, duration and queue that we ran
          </label>
        )}
      </section>
      <Figures figures={outcome.figures} />
      <div className="card stack">
        {claim.notRebuilt && (
          <p>
            <strong>Not rebuilt:</strong>
            <span>{` ${claim.notRebuilt}`}</span>
          </p>
        )}
        <HowJudged />
      </div>
    </>
  )
}
