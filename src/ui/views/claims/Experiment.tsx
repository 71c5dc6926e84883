import { type ReactElement, useState } from 'react'
import type { Claim, Outcome, Workbench } from '../../../experiments/claims/claim.ts'
import { carryOut, Lab } from '../../../experiments/claims/lab.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { BatchProgress } from '../../kit/workbench/BatchProgress.tsx'
import { Batch, useBatch } from '../../store/batch.ts'
import { openScenario } from '../../store/document.ts'
import { forgetSweep } from '../../store/sweep.ts'
import { setViewSettings, showView } from '../../store/views.ts'
import { Figures } from './Figures.tsx'
import { Findings } from './Findings.tsx'
import { HowJudged } from './Verdicts.tsx'

interface Props {
  claim: Claim
  onBack: () => void
}

function settingsOf(workbench: Workbench): object {
  if (workbench.view === 'models') return {}
  if (workbench.view === 'compare') return { variants: workbench.variants }
  const { schemes, seeds, measureId } = workbench
  const axes = workbench.axes.map(({ path, values }) => ({
    path,
    text: values.map((value) => [value].flat().join('/')).join(', '),
  }))
  return { axes, schemes, seeds, measureId, started: true }
}

/** Opens a published experiment as the user's own, in the view that suits it. */
function openWorkbench(workbench: Workbench): void {
  forgetSweep()
  openScenario(workbench.scenario)
  setViewSettings(workbench.view, settingsOf(workbench))
  showView(workbench.view)
}

/** What has been run stays while the page is open, so an experiment goes on where it was left. */
const begun = new Map<Claim, Batch<Outcome>>()

function batchOf(claim: Claim): Batch<Outcome> {
  const lab = new Lab()
  const batch =
    begun.get(claim) ??
    new Batch({ found: claim.plan(lab), run: (pool) => carryOut([lab], pool.runner('runTrial')) })
  begun.set(claim, batch)
  return batch
}

export function Experiment({ claim, onBack }: Props): ReactElement {
  const { title, source, method, workbench } = claim
  const [showsAll, setShowsAll] = useState(false)
  const batch = batchOf(claim)
  const { found: outcome, done, total, isRunning, isFinished, error } = useBatch(batch, true)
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
            <BatchProgress batch={batch} label="Running the experiment" />
            {!isRunning && total > 0 && (
              <>
                <span className={error && 'trouble'} role={error && 'alert'}>
                  {error ? `A run failed: ${error}` : `Stopped at ${done} of ${total} runs`}
                </span>
                <Button onClick={batch.start}>Go on</Button>
              </>
            )}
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
