import { Columns2, Eye } from 'lucide-react'
import type { ReactElement } from 'react'
import type { RankingPlan } from '../../../experiments/ranking/plan.ts'
import { type Order, type Row, sharesOfWhole } from '../../../experiments/ranking/rows.ts'
import {
  cautionsOf,
  gistOf,
  hasFewSeeds,
  pricesOf,
  rangeOf,
  STAND_IN_HELP,
  tagsOf,
} from '../../../experiments/ranking/words.ts'
import { applyVariant, flowOf, type VariantChange } from '../../../experiments/variants.ts'
import {
  formatDecimals,
  formatMs,
  formatNumber,
  roundToDecimals,
  roundToFigures,
} from '../../../text/numbers.ts'
import { commonWording, wordingFor } from '../../kit/charts/bar-wording.ts'
import { CapacityBar, CapacityKey } from '../../kit/charts/CapacityBar.tsx'
import { IconButton } from '../../kit/controls/Button.tsx'
import { Hint } from '../../kit/controls/Hint.tsx'
import { openScenario, useDocument } from '../../store/document.ts'
import { parseScenario } from '../../store/engine.ts'
import { useIsNetworkLocked } from '../../store/quiz.ts'
import { showView } from '../../store/views.ts'

interface Props {
  plan: RankingPlan
  rows: Row[]
  /** Those of `rows` that are listed. */
  shown?: Row[]
  order: Order
  /** While the runs go on, the places that a row could hold are not known. */
  isForming?: boolean
  onCompare?: (changes: VariantChange[]) => void
}

function watch(plan: RankingPlan, { changes }: Row): void {
  if (changes.length > 0) {
    openScenario(parseScenario(applyVariant(plan, changes)))
    useDocument.setState({ flowId: flowOf(plan).id })
  }
  showView('watch')
}

function Figure(props: { value: number | null; margin?: number | null; unit: string }): ReactElement {
  const { value, margin, unit } = props
  if (value === null) return <span>–</span>
  // The decimals of three significant figures, so that a value and its margin line up.
  const decimals =
    value > 0 ? Math.min(6, Math.max(0, 2 - Math.floor(Math.log10(roundToFigures(value, 3))))) : 0
  return (
    <span>
      <span>{decimals > 0 ? formatDecimals(value, decimals) : formatNumber(value)}</span>
      <span className="muted">
        <span>
          {margin && roundToDecimals(margin, decimals) > 0 ? ` ± ${formatDecimals(margin, decimals)}` : ''}
        </span>{' '}
        <span>{unit}</span>
      </span>
    </span>
  )
}

/** Names the colours of the rows' bars. */
export function RankingKey({ plan, rows }: Pick<Props, 'plan' | 'rows'>): ReactElement {
  const wordings = rows.map((row) => wordingFor(plan.scenario, plan.flowIndex, row.goodputMbps))
  return <CapacityKey bars={rows.map(sharesOfWhole)} wording={commonWording(wordings)} />
}

export function RankingTable(props: Props): ReactElement {
  const { plan, rows, shown = rows, order, isForming, onCompare } = props
  const locked = useIsNetworkLocked()
  const isFinite = flowOf(plan).transferBytes !== undefined
  const isTimed = flowOf(plan).messageIntervalMs !== undefined
  const hasPrices = shown.some((row) => pricesOf(rows, row).length > 0)
  // The interval of two or three runs is too wide to be of use.
  const marginOf = (row: Row, margin: number | null): number | null =>
    hasFewSeeds(plan, row) ? null : margin
  return (
    <table className={`table by-${order}`}>
      <thead>
        <tr>
          <th scope="col">Place</th>
          <th scope="col">Setting</th>
          <th scope="col" className="changes">
            What it changes
          </th>
          {hasPrices && (
            <th scope="col" className="price">
              What it pays
            </th>
          )}
          <th
            scope="col"
            className="number figure-goodput"
            aria-sort={order === 'goodput' ? 'descending' : undefined}
          >
            Goodput
          </th>
          <th
            scope="col"
            className="number figure-delay"
            aria-sort={order === 'delay' ? 'ascending' : undefined}
          >
            {isTimed ? 'Message delay' : 'Delay'}
          </th>
          {isFinite && (
            <th scope="col" className="number figure-done">
              Done at
            </th>
          )}
          <th scope="col">Where the capacity went</th>
          {onCompare && <th scope="col">Open</th>}
        </tr>
      </thead>
      <tbody>
        {shown.map((row) => (
          <tr key={row.id} className={row.kind === 'own' ? 'own' : undefined}>
            <td className="place">
              <strong>{row.rank}</strong>{' '}
              <span className="muted small ranking-range">{isForming ? '' : rangeOf(row)}</span>
            </td>
            <th scope="row">
              <Hint text={row.standIn ? `${row.help} ${STAND_IN_HELP}` : row.help}>
                <span className="term" tabIndex={0}>
                  {row.name}
                </span>
              </Hint>
              {tagsOf(row).map((tag) => (
                <span key={tag} data-tag={tag}>
                  {' '}
                  <span className="ranking-tag">{tag}</span>
                </span>
              ))}
              <span className="muted small ranking-seeds">
                {!isForming && hasFewSeeds(plan, row) ? ` ${row.runs} seeds` : ''}
              </span>
              <p className="muted ranking-gist">{gistOf(row)}</p>
            </th>
            <td className="changes small">
              <span className="muted">{row.description}</span>
              <p className="trouble">{cautionsOf(plan, rows, row, order).join(' ')}</p>
            </td>
            {hasPrices && <td className="price small">{pricesOf(rows, row).join('; ')}</td>}
            <td className="number figure-goodput">
              <Figure value={row.goodputMbps} margin={marginOf(row, row.goodputMarginMbps)} unit="Mbps" />
            </td>
            <td className="number figure-delay">
              <Figure value={row.delayMs} margin={marginOf(row, row.delayMarginMs)} unit="ms" />
              {typeof row.p95DelayMs === 'number' && (
                <p className="muted small">{`95% within ${formatMs(row.p95DelayMs)}`}</p>
              )}
            </td>
            {isFinite && (
              <td className="number figure-done">
                <Figure value={row.completionSeconds} unit="s" />
              </td>
            )}
            <td className="bar">
              <CapacityBar
                parts={sharesOfWhole(row)}
                wording={wordingFor(plan.scenario, plan.flowIndex, row.goodputMbps)}
              />
            </td>
            {onCompare && (
              <td className="open">
                <IconButton
                  className="quiet"
                  label={`Open ${row.name} in Watch`}
                  icon={Eye}
                  disabled={locked}
                  onClick={() => watch(plan, row)}
                />
                {row.kind !== 'own' && (
                  <IconButton
                    className="quiet"
                    label={`Compare ${row.name} with yours`}
                    icon={Columns2}
                    disabled={locked}
                    onClick={() => onCompare(row.changes)}
                  />
                )}
              </td>
            )}
          </tr>
        ))}
      </tbody>
    </table>
  )
}
