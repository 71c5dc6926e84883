import { range } from 'd3'
import { type ReactElement, useMemo } from 'react'
import type { Paper } from '../../../experiments/claims/claim.ts'
import {
  countsOf,
  describeMainClaim,
  describeRefuted,
  describeTallies,
  type Highlight,
} from '../../../experiments/claims/highlights.ts'
import { PAPERS } from '../../../experiments/claims/index.ts'
import { XyChart } from '../../kit/charts/XyChart.tsx'
import { Button } from '../../kit/controls/Button.tsx'
import { specOf } from './Figures.tsx'
import recorded from './highlights.json' with { type: 'json' }
import { TALLIES } from './Overview.tsx'

/** By citation. They are recorded and checked as the tallies are. */
const HIGHLIGHTS = recorded as Record<string, Highlight>

const GROUP_MARKS = ['✓', '≈', '?', '✗']

function PaperCard({ paper, onPick }: { paper: Paper; onPick: (id: string) => void }): ReactElement {
  const { citation, subject, idea, main, experiments } = paper
  const highlight = HIGHLIGHTS[citation]
  const tallies = experiments.map(({ id }) => TALLIES[id])
  const spec = useMemo(() => {
    const { x, y, series } = highlight.figure
    const named = series.flatMap((each) => {
      const label = main.series ? main.series[each.label] : each.label
      return label ? { ...each, label } : []
    })
    return {
      ...specOf({ title: main.caption, x: { ...x, label: main.xLabel ?? x.label }, y, series: named }),
      subtitle: `Our runs for ${citation}, ${main.figure.toLowerCase()}`,
    }
  }, [highlight, main, citation])
  return (
    <section className="card paper" aria-label={citation}>
      <div className="stack">
        <h3>
          <span>{subject}</span> <span className="muted">{citation}</span>
        </h3>
        <p>{idea}</p>
        <p className="paper-verdict">
          <strong>{describeMainClaim(paper, highlight)}</strong> <span>{describeTallies(tallies)}</span>
        </p>
        <div className="paper-tally" aria-hidden>
          {countsOf(tallies).flatMap((count, group) =>
            range(count).map((index) => (
              <span key={`${group} ${index}`} data-group={group}>
                {GROUP_MARKS[group]}
              </span>
            )),
          )}
        </div>
        {highlight.refuted.length > 0 && <p className="muted">{describeRefuted(paper, highlight)}</p>}
        <Button className="screen-only" onClick={() => onPick(main.experiment.id)}>
          Run this experiment
        </Button>
      </div>
      <div className="paper-figure">
        <XyChart spec={spec} />
        {main.note && <p className="muted small">{main.note}</p>}
      </div>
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
            runs leave it undecided. On the cards, ✓ holds, ≈ holds in part, ? stays open and ✗ does not hold.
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
