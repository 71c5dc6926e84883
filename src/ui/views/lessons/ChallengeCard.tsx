import { type ReactElement, useEffect } from 'react'
import { linkName } from '../../../scenario/names.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { WithTerms } from '../../kit/controls/Term.tsx'
import { useDocument } from '../../store/document.ts'
import { select } from '../../store/focus.ts'
import { runsAlike, useRun } from '../../store/run.ts'
import { formatAgainst, linkToChange } from './challenge.ts'
import { forbiddenChanges } from '../../../lessons/forbidden.ts'
import { allowedChanges, type Challenge, describeGoal, measuresOf } from '../../../lessons/challenge.ts'
import { factsAt, isMet } from './facts.ts'
import { noteProgress } from './progress.ts'
import { startChallenge, usePointAt } from './stage.ts'

/** Checks the student's own run, as they change it. A link or a reload brings their attempt along. */
export function ChallengeCard({
  lessonId,
  challenge,
}: {
  lessonId: string
  challenge: Challenge
}): ReactElement {
  const { text, goals, hint, scenario: start } = challenge
  const scenario = useDocument((state) => state.scenario)
  const run = useRun((state) => state.run)
  const forbidden = forbiddenChanges(challenge, scenario)
  const link = linkToChange(challenge)
  const isCurrent =
    run && runsAlike(run.scenario, scenario) && run.simulatedSeconds >= scenario.durationSeconds
  const facts = isCurrent && forbidden.length === 0 ? factsAt(run, 0) : undefined
  const isSolved = facts && goals.every((goal) => isMet(goal, facts))
  useEffect(() => void (isSolved && noteProgress(lessonId, 'solved')), [isSolved, lessonId])
  usePointAt('controls')
  return (
    <>
      <p>
        <WithTerms text={text} />{' '}
        <span className="muted">You may change: {allowedChanges(challenge).join(', ')}.</span>
      </p>
      <ul className="goals">
        {goals.map((goal) => (
          <li key={goal.join()} className={facts && isMet(goal, facts) ? 'good' : ''}>
            {facts && isMet(goal, facts) ? '✓' : '✗'} {describeGoal(goal, measuresOf(challenge))}{' '}
            {facts && <span className="muted">(now {formatAgainst(goal, facts[goal[0]])})</span>}
          </li>
        ))}
      </ul>
      <p role="status">
        {isSolved && <strong className="good">Solved. Your run meets every goal.</strong>}
        {forbidden.length > 0 && <strong>That does not count: you changed {forbidden.join(', ')}.</strong>}
      </p>
      {forbidden.length > 0 && <Button onClick={() => startChallenge(challenge)}>Start again</Button>}
      {link && !isSolved && forbidden.length === 0 && (
        <Button onClick={() => select({ kind: 'link', id: link })}>
          Show the settings of {linkName(start, link)}
        </Button>
      )}
      {!isSolved && (
        <details>
          <summary className="muted">A hint</summary>
          <WithTerms text={hint} />
        </details>
      )}
    </>
  )
}
