import { type ReactElement, useEffect, useMemo, useState } from 'react'
import { create } from 'zustand'
import type { Claim, Figure, Outcome } from '../../../experiments/claims/claim.ts'
import { CLAIMS } from '../../../experiments/claims/index.ts'
import { type Finding, type Verdict, VERDICT_RULE } from '../../../experiments/claims/verdict.ts'
import type { ChartSpec } from '../../kit/charts/types.ts'
import { variantLook, withSharedY } from '../../kit/charts/variants.ts'
import { XyChart } from '../../kit/charts/XyChart.tsx'
import { Button } from '../../kit/controls/Button.tsx'
import { type Ask, useStudy } from '../../store/useStudy.ts'
import { openWorkbench } from './alter.ts'
import './claims.css'

const MARKS: Record<Verdict, string> = { reproduced: '✓', 'same direction': '≈', 'not reproduced': '✗' }
/** A line with more points than this has no markers. */
const MARKED_POINTS = 40

const useOutcomes = create<Partial<Record<string, Outcome>>>(() => ({}))

function specOf({ series, ...axes }: Figure): ChartSpec {
  const lookOf = ({ label, x }: Figure['series'][number], index: number): object => {
    const path = /^Path (\d)$/.exec(label)
    if (path) return { colour: { path: Number(path[1]) - 1 } }
    return x.length > MARKED_POINTS ? { colour: variantLook(index).colour, dash: index } : variantLook(index)
  }
  return {
    ...axes,
    series: series.map((each, index) => ({ mark: 'line', colour: 'text', ...each, ...lookOf(each, index) })),
  }
}

function Findings({ findings }: { findings: Finding[] }): ReactElement {
  return (
    <>
      <div className="scrolls" role="group" aria-label="Published and measured" tabIndex={0}>
        <table className="table findings">
          <thead>
            <tr>
              {['Claim', 'Published', 'Measured', 'Verdict'].map((heading) => (
                <th key={heading} scope="col">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {findings.map(({ statement, published, measured, verdict }) => (
              <tr key={statement}>
                <th scope="row">{statement}</th>
                <td>{published}</td>
                <td>{measured}</td>
                <td data-verdict={verdict}>
                  {MARKS[verdict]} {verdict}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {[...new Set(findings.map(({ reason }) => reason))].filter(Boolean).map((reason) => (
        <p key={reason}>
          <strong>Likely reason:</strong> {reason}
        </p>
      ))}
      <p className="muted small">{VERDICT_RULE}</p>
    </>
  )
}

function Experiment({ claim }: { claim: Claim }): ReactElement {
  const { id, title, source, method, workbench } = claim
  const outcome = useOutcomes((outcomes) => outcomes[id])
  const [isCancelled, setCancelled] = useState(false)
  const isWanted = !outcome && !isCancelled
  const { result, error, isBusy } = useStudy(
    useMemo(
      (): Ask<Outcome | undefined> | undefined => (isWanted ? (api) => api.claim(id) : undefined),
      [isWanted, id],
    ),
  )
  useEffect(() => result && useOutcomes.setState({ [id]: result }), [result, id])
  const specs = useMemo(() => {
    const all = outcome?.figures.map(specOf) ?? []
    return new Set(all.map(({ y }) => y.label)).size === 1 ? withSharedY(all) : all
  }, [outcome])
  return (
    <>
      <div className="card stack">
        <div className="row wrap">
          <h2 className="grow claim-title">
            {title} <span className="muted">{source}</span>
          </h2>
          <Button onClick={() => openWorkbench(workbench)}>Alter this experiment</Button>
        </div>
        <p>{method}</p>
        {outcome ? (
          <Findings findings={outcome.findings} />
        ) : (
          <div className="row" role="status">
            {isBusy && <progress aria-label="Running the experiment" />}
            <span className={error && 'trouble'}>{error ?? (isBusy ? 'Running…' : 'Cancelled.')}</span>
            <Button onClick={() => setCancelled(!isCancelled)}>{isCancelled ? 'Run it' : 'Cancel'}</Button>
          </div>
        )}
      </div>
      <div className="chart-grid claim-figures">
        {specs.map((spec) => (
          <div key={spec.title} className="card">
            <XyChart spec={spec} />
          </div>
        ))}
      </div>
    </>
  )
}

export default function Claims({ id, onPick }: { id: string; onPick: (id: string) => void }): ReactElement {
  const chosen = CLAIMS.find((claim) => claim.id === id) ?? CLAIMS[0]
  const outcomes = useOutcomes()
  return (
    <div className="workbench">
      <nav className="card claim-list" aria-label="Published experiments">
        {CLAIMS.map((claim) => (
          <button
            key={claim.id}
            type="button"
            aria-current={claim === chosen}
            onClick={() => onPick(claim.id)}
          >
            {claim.title}
            <span className="muted small">
              {claim.source.split(',')[0]}{' '}
              <span aria-hidden>
                {outcomes[claim.id]?.findings.map(({ verdict }) => MARKS[verdict]).join(' ')}
              </span>
            </span>
          </button>
        ))}
      </nav>
      <section className="results" aria-label="Experiment">
        <Experiment key={chosen.id} claim={chosen} />
      </section>
    </div>
  )
}
