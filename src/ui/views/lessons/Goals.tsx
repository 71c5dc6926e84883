import type { ReactElement } from 'react'
import type { Measured } from '../../../experiments/measures.ts'
import { type Challenge, describeGoal, type Goal, measuresOf, meets } from '../../../lessons/challenge.ts'
import { networkName } from '../../../lessons/judge.ts'
import { formatAgainst } from './challenge.ts'

interface Props {
  challenge: Challenge
  /** Of the first network. */
  measured?: Measured
  /** Of every network. With these, a goal has a line for each. */
  measuredOnAll?: (Measured | undefined)[]
}

function Standing({
  goal,
  words,
  measured,
}: {
  goal: Goal
  words: string
  measured?: Measured
}): ReactElement {
  const percent = goal[0].endsWith('_percent') ? '%' : ''
  const isMet = measured && meets(goal, measured)
  return (
    <li className={isMet ? 'good' : ''}>
      <span>{`${!measured ? '…' : isMet ? '✓' : '✗'} ${words} `}</span>
      {measured && (
        <span className="muted">{`(now ${formatAgainst(goal, measured[goal[0]])}${percent})`}</span>
      )}
    </li>
  )
}

/** Each goal, and how the runs stand against it. */
export function Goals({ challenge, measured, measuredOnAll = [measured] }: Props): ReactElement {
  const measures = measuresOf(challenge)
  return (
    <ul className="goals">
      {challenge.goals.map((goal, index) =>
        measuredOnAll.length === 1 ? (
          <Standing
            key={index}
            goal={goal}
            words={describeGoal(goal, measures)}
            measured={measuredOnAll[0]}
          />
        ) : (
          <li key={index}>
            <span>{describeGoal(goal, measures)}</span>
            <ul>
              {measuredOnAll.map((each, network) => (
                <Standing
                  key={network}
                  goal={goal}
                  words={`${network + 1}. ${networkName(challenge, network)}`}
                  measured={each}
                />
              ))}
            </ul>
          </li>
        ),
      )}
    </ul>
  )
}
