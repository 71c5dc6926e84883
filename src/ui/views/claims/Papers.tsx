import { type ReactElement, useMemo } from 'react'
import type { Paper } from '../../../experiments/claims/claim.ts'
import { describeMainClaim, describeTallies, type Highlight } from '../../../experiments/claims/highlights.ts'
import { PAPERS } from '../../../experiments/claims/index.ts'
import { XyChart } from '../../kit/charts/XyChart.tsx'
import { Button } from '../../kit/controls/Button.tsx'
import { specOf } from './Figures.tsx'
import recorded from './highlights.json' with { type: 'json' }
import { TALLIES } from './Overview.tsx'

/** By citation. They are recorded and checked as the tallies are. */
const HIGHLIGHTS = recorded as Record<string, Highlight>

function PaperCard({ paper, onPick }: { paper: Paper; onPick: (id: string) => void }): ReactElement {
  const { citation, subject, idea, main, experiments } = paper
  const highlight = HIGHLIGHTS[citation]
  const spec = useMemo(
    () => ({
      ...specOf({
        ...highlight.figure,
        series: highlight.figure.series.filter(({ label }) => !main.leftOut?.includes(label)),
      }),
      title: main.caption,
      subtitle: `Our runs for ${citation}, ${main.figure.toLowerCase()}`,
    }),
    [highlight, main, citation],
  )
  return (
    <section className="card paper" aria-label={citation}>
      <div className="stack">
        <h3>
          <span>{subject}</span> <span className="muted">{citation}</span>
        </h3>
        <p>{idea}</p>
        <p className="paper-verdict" data-verdict={highlight.verdict}>
          <strong>{describeMainClaim(paper, highlight)}</strong>{' '}
          <span>{describeTallies(experiments.map(({ id }) => TALLIES[id]))}</span>
        </p>
        <Button className="screen-only" onClick={() => onPick(main.experiment.id)}>
          Run this experiment
        </Button>
      </div>
      <XyChart spec={spec} />
    </section>
  )
}

export function Papers({
  onPick,
  onTable,
}: {
  onPick: (id: string) => void
  onTable: () => void
}): ReactElement {
  return (
    <>
      <section className="card row wrap claims-lead" aria-label="Published claims">
        <div className="grow">
          <h2>Do the papers’ results hold here?</h2>
          <p>
            <span>{`We rebuilt the experiments of ${PAPERS.length} papers on multipath transport, and ran them in this simulator. `}</span>
            <strong>{describeTallies(Object.values(TALLIES))}</strong> A claim stays open if the paper or our
            runs leave it undecided.
          </p>
        </div>
        <Button className="screen-only" onClick={onTable}>
          The full table
        </Button>
      </section>
      <div className="papers">
        {PAPERS.map((paper) => (
          <PaperCard key={paper.citation} {...{ paper, onPick }} />
        ))}
      </div>
    </>
  )
}
