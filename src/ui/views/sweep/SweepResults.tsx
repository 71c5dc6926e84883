import { type ReactElement, useMemo } from 'react'
import { countRuns, scenarioOfRun, type SweepPlan } from '../../../experiments/sweep/plan.ts'
import { runAt, sweepMeasures } from '../../../experiments/sweep/table.ts'
import type { Scenario } from '../../../scenario/types.ts'
import { counted, formatNumber } from '../../../text/numbers.ts'
import { HeatMap } from '../../kit/charts/HeatMap.tsx'
import { XyChart } from '../../kit/charts/XyChart.tsx'
import { Button } from '../../kit/controls/Button.tsx'
import { BatchProgress } from '../../kit/workbench/BatchProgress.tsx'
import { useBatch } from '../../store/batch.ts'
import { openScenario, useDocument } from '../../store/document.ts'
import { reporting } from '../../store/notices.ts'
import { showView } from '../../store/views.ts'
import { downloadSweep } from './download.ts'
import { describeAgainstOnePath, describeFinding, describePurpose } from './finding.ts'
import { heatMaps, lineCharts } from './pictures.ts'
import type { Sweep } from '../../store/sweep.ts'
import type { SweepSettings } from './settings.ts'

const FAILURES_LISTED = 5
const MOST_PICTURES = 24

/** The scenarios of the points that were opened, and the sweeps that they are from. */
const watched = new WeakMap<Scenario, SweepPlan>()

function openForSameFlow(scenario: Scenario): void {
  const { flowId } = useDocument.getState()
  openScenario(scenario)
  useDocument.setState({ flowId })
}

function watchRun(swept: SweepPlan, [plan, places]: [SweepPlan, number[]]): void {
  reporting(() => {
    const scenario = scenarioOfRun(plan, runAt(plan, places))
    watched.set(scenario, swept)
    openForSameFlow(scenario)
    showView('watch')
  })
}

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b)

interface Plans {
  sweep: Sweep
  /** What would be run now, unless the settings make no plan. */
  present?: SweepPlan
}

/** How the page stands to the results, and whether it has another scenario than the one that was swept. */
function useStanding({ sweep: { plan }, present }: Plans): { words: string; hasOtherScenario: boolean } {
  const onPage = useDocument((state) => state.scenario)
  return useMemo(() => {
    const hasOtherScenario = !isSame(present?.scenario ?? onPage, plan.scenario)
    const isOwnRun = watched.get(onPage) === plan
    const words =
      hasOtherScenario && !isOwnRun
        ? 'The scenario has changed since.'
        : !isSame({ ...present, scenario: null }, { ...plan, scenario: null })
          ? 'The sweep’s settings have changed since.'
          : `${hasOtherScenario ? 'The page has the scenario of the point that you opened. ' : ''}Click a point to watch its run.`
    return { words, hasOtherScenario }
  }, [plan, present, onPage])
}

function Status({ sweep, present }: Plans): ReactElement {
  const { words, hasOtherScenario } = useStanding({ sweep, present })
  const { plan, runs } = sweep
  const { done, isRunning, elapsedMs, found } = useBatch(runs)
  const total = countRuns(plan)
  const failures = found.results.filter((result) => result?.error !== undefined)
  const outcome =
    done < total
      ? `Cancelled after ${done} of ${counted(total, 'run')}`
      : `${counted(total, 'run')} in ${formatNumber(elapsedMs / 1000, 2)} s`
  return (
    <>
      <div className="row wrap">
        <p role="status" className={isRunning ? 'muted' : 'muted grow'}>
          {isRunning ? 'Running' : `${outcome}. ${words}`}
        </p>
        <BatchProgress batch={runs} label="Runs done" />
        {hasOtherScenario && !isRunning && (
          <Button onClick={() => openForSameFlow(plan.scenario)}>Put the swept scenario back</Button>
        )}
        <Button disabled={done === 0} onClick={downloadSweep}>
          Download CSV
        </Button>
      </div>
      {failures.length > 0 && (
        <div className="trouble small" role="alert">
          <strong>{`${counted(failures.length, 'run')} failed.`}</strong>
          {failures.slice(0, FAILURES_LISTED).map((failure) => (
            <p key={failure?.index}>{`Run ${(failure?.index ?? 0) + 1}: ${failure?.error}`}</p>
          ))}
        </div>
      )}
    </>
  )
}

export function SweepResults({
  sweep,
  present,
  settings: { measureId, heatMap },
}: Plans & { settings: SweepSettings }): ReactElement {
  const { plan } = sweep
  const { found: table, isFinished } = useBatch(sweep.runs)
  const alone = useBatch(sweep.singlePaths)
  const singlePaths = alone.isFinished ? alone.found : undefined
  const measure = useMemo(() => {
    const measures = sweepMeasures(plan)
    return measures.find(({ id }) => id === measureId) ?? measures[0]
  }, [plan, measureId])
  const [finding, ...details] = useMemo(
    () => [
      ...(isFinished ? describeFinding(table, measure) : ['']),
      ...(singlePaths && measure.id === 'goodput_mbps' ? [describeAgainstOnePath(table, singlePaths)] : []),
    ],
    [isFinished, table, singlePaths, measure],
  )
  const pickHint = plan.seeds > 1 ? 'Click to watch the run of the first seed' : 'Click to watch this run'
  const pictures = useMemo(() => {
    const source = { ...table, singlePaths, measure }
    return (heatMap ? heatMaps : lineCharts)(source).map(({ spec, runsOf }) => {
      const watch = (along: number, across: number): void => watchRun(plan, runsOf(along, across))
      return 'cells' in spec ? (
        <HeatMap {...{ spec, pickHint }} onPick={watch} />
      ) : (
        <XyChart {...{ spec, pickHint }} onPick={({ index, series }) => watch(index, series)} />
      )
    })
  }, [plan, table, singlePaths, measure, heatMap, pickHint])
  return (
    <>
      <div className="card stack sweep-summary">
        <p>{describePurpose(plan, measure)}</p>
        <p className="sweep-finding">{finding}</p>
        <p className="sweep-details">{details.join(' ')}</p>
        <Status {...{ sweep, present }} />
      </div>
      <div className={heatMap ? 'stack' : 'chart-grid'}>
        {pictures.slice(0, MOST_PICTURES).map((picture, key) => (
          <div key={key} className="card">
            {picture}
          </div>
        ))}
      </div>
      {pictures.length > MOST_PICTURES && (
        <p>{`These are the first ${MOST_PICTURES} charts. The heat map and the CSV have every value.`}</p>
      )}
    </>
  )
}
