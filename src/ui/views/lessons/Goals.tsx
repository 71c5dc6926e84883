import type { ReactElement } from 'react'
import type { Measured } from '../../../experiments/measures.ts'
import { type Challenge, describeGoal, measuresOf, meets } from '../../../lessons/challenge.ts'
import { formatAgainst } from './challenge.ts'

/** Each goal, and how a run stands against it. */
export function Goals({ challenge, measured }: { challenge: Challenge; measured?: Measured }): ReactElement {
  const measures = measuresOf(challenge)
  return (
    <ul className="goals">
      {challenge.goals.map((goal, index) => {
        const isMet = measured && meets(goal, measured)
        return (
          <li key={index} className={isMet ? 'good' : ''}>
            <span>{`${isMet ? '✓' : '✗'} ${describeGoal(goal, measures)} `}</span>
            {measured && <span className="muted">{`(now ${formatAgainst(goal, measured[goal[0]])})`}</span>}
          </li>
        )
      })}
    </ul>
  )
}
