import { ArrowLeft } from 'lucide-react'
import { type ReactElement, useState } from 'react'
import { type Order, ORDERS } from '../../../experiments/ranking/rows.ts'
import { bestFew, methodOf } from '../../../experiments/ranking/words.ts'
import { flowOf, type Subject, type VariantChange } from '../../../experiments/variants.ts'
import { flowName } from '../../../scenario/names.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { EnlargeButton } from '../../kit/controls/Enlarge.tsx'
import './ranking.css'
import { RankingStatus } from './RankingStatus.tsx'
import { RankingKey, RankingTable } from './RankingTable.tsx'
import { useRanking } from './useRanking.ts'

const OPENING_ROWS = 5

interface Props extends Subject {
  order: Order
  /** The user has just asked for the ranking of this very scenario. */
  isAsked: boolean
  onOrder: (order: Order) => void
  onCompare: (changes: VariantChange[]) => void
  onClose: () => void
}

export function Ranking({ scenario, flowIndex, order, isAsked, ...actions }: Props): ReactElement {
  const ranking = useRanking({ scenario, flowIndex }, order, isAsked)
  const { plan, rows } = ranking
  const [showsAll, setShowsAll] = useState(false)
  const few = bestFew(rows, OPENING_ROWS)
  const shown = showsAll ? rows : few
  const isFinished = ranking.stage === 'finished'
  const best = isFinished && rows.find(({ advantage, delayMs }) => !advantage && delayMs !== null)
  return (
    <section className="card stack ranking enlargeable" aria-label="Best for this network">
      <div className="row wrap">
        <Button autoFocus={isAsked} onClick={actions.onClose}>
          <ArrowLeft aria-hidden /> Side by side
        </Button>
        <h2>Best for this network</h2>
        <span className="muted ranking-flow">{scenario.flows.length > 1 && flowName(flowOf(plan))}</span>
        <div className="row" role="group" aria-label="Rank by">
          {ORDERS.map((name) => (
            <Button key={name} aria-pressed={name === order} onClick={() => actions.onOrder(name)}>
              {`By ${name}`}
            </Button>
          ))}
        </div>
        <EnlargeButton name="Ranking" />
      </div>
      <RankingStatus {...{ ranking, order }} />
      {best && (
        <p className="small">
          <strong>{`${best.name}:`}</strong>
          <span>{` ${best.help}`}</span>
        </p>
      )}
      {rows.length > 0 && (
        <>
          <RankingTable
            {...{ plan, rows, shown, order }}
            isForming={!isFinished}
            onCompare={actions.onCompare}
          />
          <div className="row wrap ranking-key">
            {few.length < rows.length && (
              <Button onClick={() => setShowsAll(!showsAll)}>
                {showsAll ? 'Show only the best' : `Show all ${rows.length} settings`}
              </Button>
            )}
            <RankingKey plan={plan} rows={shown} />
          </div>
          <p className="muted small">{isFinished && methodOf(plan, shown).join(' ')}</p>
        </>
      )}
    </section>
  )
}
