import { type ReactElement, useEffect, useLayoutEffect, useMemo, useState } from 'react'
import { countRuns, sweepCost } from '../../../experiments/sweep/plan.ts'
import { counted } from '../../../text/numbers.ts'
import { AskBeforeRunning } from '../../panels/RunProgress.tsx'
import { Button } from '../../kit/controls/Button.tsx'
import { NeedsFlow, type Subject } from '../../kit/workbench/NeedsFlow.tsx'
import { ENORMOUS_PACKETS, reasonToAsk } from '../../store/cost.ts'
import { wasLeftUnfinished } from '../../store/unfinished.ts'
import { useViewSettings } from '../../store/views.ts'
import { recallSweep, startSweep, useSweep } from '../../store/sweep.ts'
import { axesOf, planOf, SWEEP_SETTINGS, type TypedAxis } from './settings.ts'
import './sweep.css'
import { SweepForm } from './SweepForm.tsx'
import { SweepResults } from './SweepResults.tsx'

/** A few seconds' work. */
const QUICK_PACKETS = ENORMOUS_PACKETS / 5

function OwnSweep({ scenario, flowIndex }: Subject): ReactElement {
  const [settings, change] = useViewSettings('sweep', SWEEP_SETTINGS)
  const shown = useSweep(({ sweep }) => sweep)
  const isRunning = useSweep((sweep) => sweep.isRunning)
  const planKey = JSON.stringify([
    axesOf(settings, { scenario, flowIndex }),
    settings.schemes,
    settings.seeds,
  ])
  const planned = useMemo(
    () => planOf(...(JSON.parse(planKey) as [TypedAxis[], string[], number]), { scenario, flowIndex }),
    [planKey, scenario, flowIndex],
  )
  const plan = typeof planned === 'string' ? undefined : planned
  useLayoutEffect(() => plan && recallSweep(plan), [plan, isRunning])
  // A sweep that comes in a link runs by itself unless there is a reason to ask first, and the default one if it is quick.
  const [mostPackets] = useState(
    shown ? 0 : settings.started ? ENORMOUS_PACKETS : settings.axes ? 0 : QUICK_PACKETS,
  )
  const [opening] = useState(plan)
  const [{ cost, reason }] = useState(() => {
    if (mostPackets === 0 || !plan) return {}
    const cost = sweepCost(plan)
    return { cost, reason: reasonToAsk(cost, wasLeftUnfinished('sweep', scenario)) }
  })
  useEffect(() => {
    const runsByItself = cost && !reason && cost.packets <= mostPackets
    if (runsByItself && !useSweep.getState().sweep && opening) void startSweep(opening)
  }, [cost, reason, mostPackets, opening])
  const start = (): void => {
    change({ started: true })
    if (plan) void startSweep(plan)
  }
  return (
    <div className="workbench">
      <section className="card stack" aria-label="Sweep settings">
        <SweepForm {...{ scenario, flowIndex, settings, plan }} onChange={change} />
        {typeof planned === 'string' && (
          <p className="trouble" role="alert">
            {planned}
          </p>
        )}
        <Button className="primary" disabled={!plan} onClick={start}>
          {plan ? `Start ${counted(countRuns(plan), 'run')}` : 'Run'}
        </Button>
      </section>
      <section className="results" aria-label="Sweep results">
        {shown ? (
          <SweepResults sweep={shown} present={plan} settings={settings} />
        ) : reason && settings.started && plan === opening ? (
          <AskBeforeRunning reason={reason} packets={cost.packets} onAgree={start} />
        ) : (
          <p className="card muted">
            A sweep runs the scenario for every combination of values, schemes and seeds. Choose what to vary
            and start it: the charts fill in as the results arrive.
          </p>
        )}
      </section>
    </div>
  )
}

export default function SweepView(): ReactElement {
  return <NeedsFlow>{(subject) => <OwnSweep {...subject} />}</NeedsFlow>
}
