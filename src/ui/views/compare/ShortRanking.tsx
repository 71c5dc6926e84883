import type { ReactElement } from 'react'
import type { Order } from '../../../experiments/ranking/rows.ts'
import { bestFew } from '../../../experiments/ranking/words.ts'
import type { Subject, VariantChange } from '../../../experiments/variants.ts'
import { EnlargeButton } from '../../kit/controls/Enlarge.tsx'
import './ranking.css'
import { RankingStatus } from './RankingStatus.tsx'
import { RankingKey, RankingTable } from './RankingTable.tsx'
import { useRanking } from './useRanking.ts'

const ROWS = 3

interface Props extends Subject {
  order: Order
  onCompare?: (changes: VariantChange[]) => void
}

/** The ranking for a lecture hall or a lesson: the best few rows, the best path alone and the user's own. It starts at once. */
export function ShortRanking({ scenario, flowIndex, order, onCompare }: Props): ReactElement {
  const ranking = useRanking({ scenario, flowIndex }, order, true)
  const { plan, rows } = ranking
  const best = bestFew(rows, ROWS)
  const shown = rows.filter((row) => best.includes(row) || row.kind === 'single-path')
  return (
    <section className="card stack ranking short enlargeable" aria-label="Best for this network">
      <RankingStatus {...{ ranking, order }} />
      {rows.length > 0 && (
        <RankingTable {...{ plan, rows, shown, order, onCompare }} isForming={ranking.stage !== 'finished'} />
      )}
      <div className="row ranking-key">
        <RankingKey plan={plan} rows={shown} />
        <EnlargeButton name="Ranking" />
      </div>
    </section>
  )
}
