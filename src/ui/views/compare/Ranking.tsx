import { ArrowLeft } from 'lucide-react'
import { type ReactElement, useMemo, useState } from 'react'
import { planRanking, type RankingPlan, rankingPackets } from '../../../experiments/ranking/plan.ts'
import { type Order, ORDERS, rankRows, sharesOfWhole } from '../../../experiments/ranking/rows.ts'
import { RankingResults } from '../../../experiments/ranking/runs.ts'
import { methodOf, verdictOf } from '../../../experiments/ranking/words.ts'
import { flowOf, type Subject, type VariantChange } from '../../../experiments/variants.ts'
import { flowName } from '../../../scenario/names.ts'
import { commonWording, wordingFor } from '../../kit/charts/bar-wording.ts'
import { CapacityKey } from '../../kit/charts/CapacityBar.tsx'
import { Button } from '../../kit/controls/Button.tsx'
import { AskBeforeRunning } from '../../panels/RunProgress.tsx'
import { Batch, useBatch } from '../../store/batch.ts'
import { Cache } from '../../store/cache.ts'
import { costOf, reasonToAsk, workersFor } from '../../store/cost.ts'
import './ranking.css'
import { RankingTable } from './RankingTable.tsx'

/** A few seconds at most. A heavier ranking that a link or an edit brings waits to be asked for. */
const LIGHT_PACKETS = 5_000_000

type Found = Pick<RankingResults, 'samples' | 'failures'>

/** Whole rankings stay, so that a look at a row or another network does not cost them. */
const rankings = new Cache<Batch<Found>>(8)

function batchOf(plan: RankingPlan, isLight: boolean): Batch<Found> {
  const key = JSON.stringify(plan)
  const earlier = rankings.get(key)
  if (earlier?.state.isFinished && earlier.state.found.failures.length === 0) return earlier
  const results = new RankingResults()
  const cores = workersFor(costOf([plan.scenario]).bytes)
  const batch = new Batch({
    run: (pool) => results.gather(plan, pool.runner('rankingRuns', plan)),
    found: () => ({ samples: [...results.samples], failures: [...new Set(results.failures)] }),
    // Each worker compiles the engine anew, on a thread of its own, and that is most of a light ranking's work.
    workers: isLight ? Math.ceil(cores / 2) : cores,
  })
  rankings.set(key, batch)
  return batch
}

interface Props extends Subject {
  order: Order
  /** The user has just asked for the ranking of this very scenario. */
  isAsked: boolean
  onOrder: (order: Order) => void
  onCompare: (changes: VariantChange[]) => void
  onClose: () => void
}

export function Ranking({ scenario, flowIndex, order, isAsked, ...actions }: Props): ReactElement {
  const plan = useMemo(() => planRanking({ scenario, flowIndex }), [scenario, flowIndex])
  const cost = useMemo(() => ({ ...costOf([plan.scenario]), packets: rankingPackets(plan) }), [plan])
  const reason = reasonToAsk(cost)
  const isLight = cost.packets <= LIGHT_PACKETS
  const [choice, setChoice] = useState<{ plan: RankingPlan; runs: boolean }>()
  const isChosen = choice?.plan === plan
  const isWanted = isChosen ? choice.runs : !reason && (isAsked || isLight)
  const start = (): void => setChoice({ plan, runs: true })

  const batch = useMemo(() => batchOf(plan, isLight), [plan, isLight])
  const {
    found: { samples, failures },
    done,
    isFinished,
  } = useBatch(batch, isWanted)
  const total = plan.candidates.length
  // Rows that change places for a moment cannot be read.
  const isShown = isFinished || !isLight || !isWanted
  const rows = useMemo(
    () => rankRows(plan.candidates, isShown ? samples : [], order),
    [plan, isShown, samples, order],
  )
  const [legend, ...method] = methodOf(plan, rows)
  const best = isFinished && rows.find(({ advantage, delayMs }) => !advantage && delayMs !== null)
  const isHeld = !isFinished && !isWanted && !isChosen && reason !== null
  const status = isFinished
    ? rows.length > 0 && verdictOf(rows, order)
    : isWanted
      ? `Trying ${total} settings`
      : isChosen
        ? `Cancelled after ${done} of ${total} settings, so the best may be missing.`
        : `There are ${total} settings to try, which takes a while on this network.`
  return (
    <section className="card stack ranking" aria-label="Best for this network">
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
      </div>
      <div className="row wrap ranking-status">
        <p role="status">{status}</p>
        {!isFinished && isWanted && (
          <>
            <progress className="grow" aria-label="Settings tried" max={total} value={done} />
            <Button onClick={() => setChoice({ plan, runs: false })}>Cancel</Button>
          </>
        )}
        {!isFinished && !isWanted && !isHeld && (
          <Button className="primary" onClick={start}>
            {isChosen ? 'Start again' : 'Start'}
          </Button>
        )}
      </div>
      {best && (
        <p className="small">
          <strong>{`${best.name}:`}</strong>
          <span>{` ${best.help}`}</span>
        </p>
      )}
      {isHeld && <AskBeforeRunning reason={reason} packets={cost.packets} onAgree={start} />}
      {failures.length > 0 && (
        <div className="trouble" role="alert">
          {failures.map((failure) => (
            <p key={failure}>{failure}</p>
          ))}
        </div>
      )}
      {rows.length > 0 && (
        <>
          <div className="row wrap ranking-key">
            <p className="muted small">{legend}</p>
            <CapacityKey
              bars={rows.map(sharesOfWhole)}
              wording={commonWording(rows.map((row) => wordingFor(scenario, flowIndex, row.goodputMbps)))}
            />
          </div>
          <RankingTable {...{ plan, rows, order }} onCompare={actions.onCompare} />
          <p className="muted small">{method.join(' ')}</p>
        </>
      )}
    </section>
  )
}
