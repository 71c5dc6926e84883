import type { ReactElement } from 'react'
import type { Order } from '../../../experiments/ranking/rows.ts'
import { verdictOf } from '../../../experiments/ranking/words.ts'
import { counted } from '../../../text/numbers.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { AskBeforeRunning } from '../../panels/RunProgress.tsx'
import type { RankingState } from './useRanking.ts'

function describe({ plan, stage, rows, triedCount, unsettledCount }: RankingState, order: Order): string {
  const total = plan.candidates.length
  switch (stage) {
    case 'waiting':
      return `There are ${total} settings to try, which takes a while on this network.`
    case 'running':
      return triedCount < total || rows.length === 0
        ? `Trying ${total} settings`
        : `The order may still change: adding seeds to ${counted(unsettledCount, 'setting')}`
    case 'cancelled':
      return triedCount < total
        ? `Cancelled after ${triedCount} of ${total} settings, so the best may be missing.`
        : 'Cancelled before all seeds were run, so chance may have decided the order.'
    case 'finished':
      return rows.length > 0 ? verdictOf(rows, order) : ''
  }
}

/** The ranking's answer or, until it has one, its progress. */
export function RankingStatus({ ranking, order }: { ranking: RankingState; order: Order }): ReactElement {
  const { stage, reason, failures } = ranking
  const mustAsk = stage === 'waiting' && reason !== null
  return (
    <>
      <div className="row wrap ranking-status">
        <p role="status" className="key-sentence">
          {describe(ranking, order)}
        </p>
        {stage === 'running' && (
          <>
            <progress className="grow" aria-label="Settings tried" value={ranking.shareDone} />
            <Button onClick={ranking.cancel}>Cancel</Button>
          </>
        )}
        {(stage === 'cancelled' || (stage === 'waiting' && !mustAsk)) && (
          <Button className="primary" onClick={ranking.start}>
            {stage === 'cancelled' ? 'Go on' : 'Start'}
          </Button>
        )}
      </div>
      {mustAsk && <AskBeforeRunning reason={reason} packets={ranking.packets} onAgree={ranking.start} />}
      {failures.length > 0 && (
        <div className="trouble" role="alert">
          {failures.map((failure) => (
            <p key={failure}>{failure}</p>
          ))}
        </div>
      )}
    </>
  )
}
