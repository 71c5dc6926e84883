import { type ReactElement, useEffect, useRef, useState } from 'react'
import { useChartInterval } from '../../kit/charts/time-window.ts'
import type { Interval } from '../../kit/charts/zoom.ts'
import { Button } from '../../kit/controls/Button.tsx'
import type { ChartName } from '../../panels/charts/catalogue.ts'
import { useChosenCharts } from '../../panels/charts/chosen.ts'
import { useAppearance } from '../../store/appearance.ts'
import { useDocument } from '../../store/document.ts'
import { type Followed, useFollowed } from '../../store/followed.ts'
import { useLayout } from '../../store/layout.ts'
import { setPlaying, usePlayback } from '../../store/playback.ts'
import { useRun } from '../../store/run.ts'
import { showView } from '../../store/views.ts'
import './animation.css'
import { ANIMATED_PANELS, type Plan, problemWith, stretchFrom } from './plan.ts'
import { PlanFields } from './PlanFields.tsx'
import { Preview } from './Preview.tsx'
import { Saving } from './Saving.tsx'
import { isInWorker } from './packets.ts'

/** What is on the page, from the playhead on. */
function firstPlan({ run }: Followed, charts: ChartName[], chartInterval: Interval): Plan {
  const { seconds, speed } = usePlayback.getState()
  const { panels, mode } = useLayout.getState()
  return {
    ...stretchFrom(seconds, speed, run.scenario.durationSeconds),
    panels: ANIMATED_PANELS.filter((name) => panels[mode].includes(name)),
    charts: panels[mode].includes('charts') ? charts : [],
    chartInterval,
    widthPixels: 1280,
    theme: useAppearance.getState().theme,
  }
}

function Form(latest: Followed): ReactElement {
  const [charts] = useChosenCharts()
  const chartInterval = useChartInterval(latest.run.scenario.durationSeconds)
  const [plan, setPlan] = useState(() => firstPlan(latest, charts, chartInterval))
  const [isBusy, setBusy] = useState(false)
  // A run that is still arriving is new five times a second, which need not start the preview again.
  const [run, setRun] = useState(latest.run)
  if (run !== latest.run && run.simulatedSeconds < plan.toSeconds) setRun(latest.run)
  const followed = { run, flowIndex: latest.flowIndex }
  const problem = problemWith(plan, run)
  const ref = useRef<HTMLDivElement>(null)
  useEffect(() => ref.current?.focus(), [])
  return (
    <div className="animation" ref={ref} tabIndex={-1}>
      <div className="stack">
        {problem ? <div className="animation-screen" /> : <Preview {...followed} plan={plan} />}
      </div>
      <fieldset className="stack" disabled={isBusy}>
        <PlanFields
          {...{ plan, charts }}
          onChange={(changes) => setPlan((now) => ({ ...now, ...changes }))}
        />
      </fieldset>
      <Saving {...followed} {...{ plan, problem }} onBusy={setBusy} />
    </div>
  )
}

export default function AnimationForm(): ReactElement {
  const followed = useFollowed()
  const isWatched = useDocument(({ view }) => view === 'watch' || view === 'lessons')
  const isCurrent = useRun(({ run }) => run !== null && isInWorker(run))
  const isHeld = useRun(({ held }) => held !== null)
  useEffect(() => setPlaying(false), [])
  if (!isWatched)
    return (
      <>
        <p>An animation shows the run in Watch.</p>
        <Button onClick={() => showView('watch')}>Go to Watch</Button>
      </>
    )
  if (isHeld) return <p>The run has been stopped, or waits for you to start it. Start it, and come back.</p>
  if (!isCurrent) return <p className="muted">Simulating…</p>
  return followed ? (
    <Form {...followed} />
  ) : (
    <p>An animation follows an SCTP flow, and this scenario has none.</p>
  )
}
