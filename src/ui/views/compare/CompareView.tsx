import { ArrowDown, ListOrdered } from 'lucide-react'
import { type ReactElement, useEffect, useMemo, useRef, useState } from 'react'
import { flowOf, type VariantChange } from '../../../experiments/variants.ts'
import { usualOrder } from '../../../experiments/ranking/rows.ts'
import { TimeChart } from '../../kit/charts/TimeChart.tsx'
import { useChartInterval } from '../../kit/charts/time-window.ts'
import { useShownInterval } from '../../kit/charts/zoom.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { Select } from '../../kit/controls/Field.tsx'
import { Guarded } from '../../kit/controls/Guarded.tsx'
import { NeedsFlow, type Subject } from '../../kit/workbench/NeedsFlow.tsx'
import { useAppearance } from '../../store/appearance.ts'
import { useLayout } from '../../store/layout.ts'
import { setPlaying } from '../../store/playback.ts'
import { playCompared } from '../../store/run.ts'
import { useViewSettings } from '../../store/views.ts'
import { CHART_NAMES, type ChartName, CHARTS, plotsOf } from '../../panels/charts/catalogue.ts'
import { AskBeforeRunning } from '../../panels/RunProgress.tsx'
import { Scrubber } from '../../panels/timeline/Scrubber.tsx'
import { Transport } from '../../panels/timeline/Transport.tsx'
import { type NamedBaseline, overlaidCharts, type Shown, stackedCharts } from './charts.ts'
import './compare.css'
import { useComparedRuns } from './useComparedRuns.ts'
import { CapacityRows, Differences } from './Results.tsx'
import { Ranking } from './Ranking.tsx'
import { ShortRanking } from './ShortRanking.tsx'
import { useBaselines } from './useBaselines.ts'
import { VariantCard } from './VariantCard.tsx'
import {
  buildVariants,
  COMPARE_SETTINGS,
  type CompareSettings,
  firstVariants,
  VARIANT_COUNT,
  withRankedVariant,
} from './variants.ts'
import { isTransfer } from '../../../scenario/flow-kinds.ts'

const BASELINES = [
  { key: 'best', name: 'Best single path', shortName: 'best' },
  { key: 'sum', name: 'Sum of single paths', shortName: 'sum' },
] as const

const CHART_OPTIONS: { value: ChartName | 'overlaid'; label: string; group?: string }[] = [
  { value: 'overlaid', label: 'Charts overlaid' },
  ...CHART_NAMES.map((value) => ({ value, label: CHARTS[value].title, group: 'Stacked on shared axes' })),
]

function Charts({
  shown,
  baselines,
  stacked,
}: {
  shown: Shown[]
  baselines: NamedBaseline[]
  stacked?: ChartName
}): ReactElement {
  const interval = useChartInterval(shown[0].run.scenario.durationSeconds)
  const specs = useMemo(
    () => (stacked ? stackedCharts(shown, stacked, interval) : overlaidCharts(shown, baselines, interval)),
    [shown, baselines, stacked, interval],
  )
  return (
    <div className={stacked ? 'compare-charts stacked' : 'compare-charts'}>
      {specs.map((spec, index) => (
        <div key={index} className="card">
          <TimeChart spec={spec} />
        </div>
      ))}
    </div>
  )
}

interface Props extends Subject {
  settings: CompareSettings
  onChange: (changes: Partial<CompareSettings>) => void
  onRank?: () => void
}

function Comparison({ scenario, flowIndex, settings, onChange: change, onRank }: Props): ReactElement {
  const locked = useAppearance((appearance) => appearance.locked)
  const hidesFuture = useLayout((layout) => layout.hidesFuture)
  const isPresenting = useLayout(({ mode }) => mode === 'present')
  const isPointingAtCharts = useLayout(({ pointedAt }) => pointedAt === 'charts')
  const { variants: chosen, stacked, best, sum: hasSum } = settings
  const lists = chosen ?? firstVariants({ scenario, flowIndex })
  const listsKey = JSON.stringify(lists)
  const variants = useMemo(
    () => buildVariants({ scenario, flowIndex }, JSON.parse(listsKey)),
    [listsKey, scenario, flowIndex],
  )
  const { runs, problems, cost, reasonToAsk, agreed, setAgreed } = useComparedRuns(scenario, variants)
  const shown = useMemo(
    () =>
      variants.flatMap((variant, index) =>
        runs[index] && isTransfer(runs[index].scenario.flows[flowIndex])
          ? [{ run: runs[index], flowIndex, variant }]
          : [],
      ),
    [variants, runs, flowIndex],
  )
  useEffect(() => playCompared(shown), [shown])
  useEffect(() => () => playCompared(null), [])

  const result = useBaselines({ scenario, flowIndex }, (best || hasSum) && !reasonToAsk)
  const baselines = useMemo(
    () =>
      BASELINES.flatMap(({ key, ...names }) =>
        result && { best, sum: hasSum }[key] ? { ...result[key], ...names } : [],
      ),
    [result, best, hasSum],
  )
  const interval = useShownInterval(scenario.durationSeconds)
  const isAwaited =
    !reasonToAsk && problems.length === 0 && !runs.some(Boolean) && variants.some((each) => each.scenario)
  // Under two variants, a projector has room for one row: the capacity bars, unless charts were asked for.
  const hasRoom = !isPresenting || variants.length <= VARIANT_COUNT.min
  const showsCharts = hasRoom && (!isPresenting || stacked !== undefined || isPointingAtCharts)
  const showsCapacity = hasRoom && !hidesFuture && !(isPresenting && showsCharts)
  const differences = useRef<HTMLDivElement>(null)
  const isArriving = shown.some(({ run }) => run.simulatedSeconds < run.scenario.durationSeconds)
  return (
    <div className="compare">
      {reasonToAsk && (
        <AskBeforeRunning reason={reasonToAsk} packets={cost.packets} onAgree={() => setAgreed(true)} />
      )}
      {problems.map((problem) => (
        <p key={problem} className="card trouble" role="alert">
          {problem}
        </p>
      ))}
      {isArriving && (
        <p className="card row" role="status">
          <span className="grow">Still simulating: the figures cover only a part of the run.</span>
          {agreed && <Button onClick={() => setAgreed(false)}>Cancel</Button>}
        </p>
      )}
      <div className="variants">
        {variants.map((variant, index) => (
          <VariantCard
            key={index}
            {...{ scenario, flowIndex, variant }}
            namesSettings={variants.some((each) => each.settings.length > 0)}
            isCompact={isPresenting}
            followed={shown.find((each) => each.variant === variant)}
            onChange={(changes) => change({ variants: lists.with(index, changes) })}
            onRemove={
              lists.length > VARIANT_COUNT.min
                ? () => change({ variants: lists.toSpliced(index, 1) })
                : undefined
            }
          />
        ))}
      </div>
      {isAwaited && (
        <p className="card muted" role="status">
          Simulating the variants…
        </p>
      )}
      {shown.length > 0 && (
        <Guarded name="The charts">
          {showsCapacity && <CapacityRows shown={shown} />}
          {showsCharts && <Charts {...{ shown, baselines, stacked }} />}
          {!hidesFuture && !isPresenting && (
            <div className="card differences savable" ref={differences}>
              <Differences {...{ shown, baselines }} />
            </div>
          )}
        </Guarded>
      )}
      <section className="card compare-bar" aria-label="Timeline" data-stays>
        <Transport durationSeconds={scenario.durationSeconds}>
          <Scrubber interval={interval} />
        </Transport>
        <div className="row wrap compare-tools">
          {BASELINES.map(({ key, name }) => (
            <label key={key} className="row">
              <input
                type="checkbox"
                checked={settings[key]}
                onChange={({ target }) => change({ [key]: target.checked })}
              />
              <span>{name}</span>
            </label>
          ))}
          <Select
            aria-label="Charts"
            options={CHART_OPTIONS.filter(
              ({ value }) =>
                value !== 'plots' || value === stacked || shown.some((each) => plotsOf(each).length > 0),
            )}
            value={stacked ?? 'overlaid'}
            onChange={(name) => change({ stacked: name === 'overlaid' ? undefined : name })}
          />
          <span className="grow" />
          {shown.length > 0 && !hidesFuture && (
            <Button className="quiet" onClick={() => differences.current?.scrollIntoView()}>
              <ArrowDown aria-hidden /> Differences
            </Button>
          )}
          <Button
            disabled={lists.length >= VARIANT_COUNT.max}
            onClick={() => change({ variants: [...lists, lists[lists.length - 1]] })}
          >
            Add a variant
          </Button>
          {onRank && (
            <Button disabled={locked} onClick={onRank}>
              <ListOrdered aria-hidden /> Best for this network
            </Button>
          )}
        </div>
      </section>
    </div>
  )
}

/** The variants side by side, or the ranking in their place. A lesson and the lecture hall get its short form. */
export function CompareStage({
  settings,
  onChange: change,
  isBrief = true,
  ...subject
}: Omit<Props, 'onRank'> & { isBrief?: boolean }): ReactElement {
  const { ranking, variants } = settings
  const [asked, setAsked] = useState<Subject['scenario']>()
  const order = usualOrder(flowOf(subject))
  const rank = (): void => {
    setPlaying(false)
    setAsked(subject.scenario)
    change({ ranking: order })
  }
  if (!ranking)
    return (
      <Comparison {...subject} settings={settings} onChange={change} onRank={isBrief ? undefined : rank} />
    )
  const shared = {
    ...subject,
    order: ranking === 'usual' ? order : ranking,
    onCompare: (changes: VariantChange[]) =>
      change({ ranking: undefined, variants: withRankedVariant(variants, changes) }),
  }
  if (isBrief) return <ShortRanking {...shared} />
  return (
    <Ranking
      {...shared}
      isAsked={asked === subject.scenario}
      onOrder={(chosen) => change({ ranking: chosen })}
      onClose={() => change({ ranking: undefined })}
    />
  )
}

export default function CompareView(): ReactElement {
  const [settings, onChange] = useViewSettings('compare', COMPARE_SETTINGS)
  const isBrief = useLayout(({ mode }) => mode === 'present')
  return (
    <NeedsFlow>{(subject) => <CompareStage {...subject} {...{ settings, onChange, isBrief }} />}</NeedsFlow>
  )
}
