import type { ReactElement } from 'react'
import { INTERVAL_RULE } from '../../../experiments/claims/report.ts'
import { VARIATIONS_RULE } from '../../../experiments/claims/set-up.ts'
import { type Verdict, VERDICTS } from '../../../experiments/claims/verdict.ts'

const MARKS: Record<Verdict, string> = {
  reproduced: '✓',
  'same direction': '≈',
  'depends on the reading': '↔',
  'too close to call': '?',
  'not reproduced': '✗',
  'rests on a stand-in': '○',
  'cannot be tested': '○',
}

export function VerdictLabel({ verdict, count }: { verdict: Verdict; count?: number }): ReactElement {
  return (
    <span className="verdict" data-verdict={verdict} title={VERDICTS[verdict]}>
      <span aria-hidden>{MARKS[verdict]}</span> <span>{count}</span>{' '}
      <span className="verdict-words">{verdict}</span>
    </span>
  )
}

export function HowJudged(): ReactElement {
  return (
    <details className="claim-details">
      <summary>How a claim is judged</summary>
      <p>
        Each is judged by its paper’s own measure and baseline, and nothing is tuned to fit.{' '}
        <span>{INTERVAL_RULE}</span>
      </p>
      <dl>
        {(Object.keys(VERDICTS) as Verdict[]).map((verdict) => (
          <div key={verdict}>
            <dt>
              <VerdictLabel verdict={verdict} />
            </dt>
            <dd>{VERDICTS[verdict]}</dd>
          </div>
        ))}
      </dl>
      <p>{`${VARIATIONS_RULE} A verdict is fragile if one of these changes it.`}</p>
    </details>
  )
}
