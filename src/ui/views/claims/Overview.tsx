import type { ReactElement } from 'react'
import { PAPERS } from '../../../experiments/claims/index.ts'
import type { Tally } from '../../../experiments/claims/report.ts'
import { type Verdict, VERDICTS } from '../../../experiments/claims/verdict.ts'
import { Button } from '../../kit/controls/Button.tsx'
import recorded from './tallies.json' with { type: 'json' }
import { HowJudged, VerdictLabel } from './Verdicts.tsx'

/** The whole table takes minutes, so `npm run update:claims` records it here, and CI checks the record. */
export const TALLIES: Record<string, Tally> = recorded

const COLUMNS = Object.keys(VERDICTS) as Verdict[]

function Counts({ verdicts, fragile }: Tally): ReactElement {
  return (
    <>
      {COLUMNS.map((verdict) => (
        <td key={verdict} className="claim-count">
          {verdicts[verdict] && <VerdictLabel verdict={verdict} count={verdicts[verdict]} />}
        </td>
      ))}
      <td className="claim-count muted">
        {fragile > 0 && (
          <span>
            <span>{`${fragile} `}</span>
            <span className="verdict-words">fragile</span>
          </span>
        )}
      </td>
    </>
  )
}

export function Overview({
  onPick,
  onBack,
}: {
  onPick: (id: string) => void
  onBack: () => void
}): ReactElement {
  return (
    <section className="card stack" aria-label="Published claims">
      <div className="row wrap">
        <Button onClick={onBack}>← The papers</Button>
        <h2>Every experiment, and the verdicts on its claims</h2>
      </div>
      <p className="muted">
        Each experiment tests a few claims, counted here by their verdict in our last full run. Open one to
        run it on your own computer and see its figures.
      </p>
      <table className="table claim-overview">
        <thead>
          <tr>
            <th scope="col">Paper</th>
            <th scope="col">What it says</th>
            {COLUMNS.map((verdict) => (
              <th key={verdict} scope="col" className="claim-count" title={VERDICTS[verdict]}>
                {verdict}
              </th>
            ))}
            <th
              scope="col"
              className="claim-count muted"
              title="Another duration or queue changes the verdict."
            >
              of these, fragile
            </th>
          </tr>
        </thead>
        {PAPERS.map(({ citation, subject, experiments }) => (
          <tbody key={citation}>
            {experiments.map(({ id, title }, index) => (
              <tr key={id}>
                {index === 0 && (
                  <th scope="rowgroup" rowSpan={experiments.length}>
                    <strong>{citation}</strong> <span className="muted">{subject}</span>
                  </th>
                )}
                <td>
                  <button type="button" onClick={() => onPick(id)}>
                    {title}
                  </button>
                </td>
                <Counts {...TALLIES[id]} />
              </tr>
            ))}
          </tbody>
        ))}
      </table>
      <HowJudged />
    </section>
  )
}
