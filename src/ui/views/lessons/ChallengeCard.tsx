import { type ReactElement, useEffect } from 'react'
import { Button } from '../../kit/controls/Button.tsx'
import { formatNumber } from '../../kit/format.ts'
import { openScenario, useDocument } from '../../store/document.ts'
import { runsAlike, useRun } from '../../store/run.ts'
import { forbiddenChanges } from './challenge.ts'
import { factsAt, isMet } from './facts.ts'
import type { Challenge } from './lesson.ts'

/** Checks the student's own run, as they change it. */
export function ChallengeCard({ challenge }: { challenge: Challenge }): ReactElement {
  const { text, goals, hint, scenario: start } = challenge
  const scenario = useDocument((state) => state.scenario)
  const run = useRun((state) => state.run)
  // A link or a reload brings the student's attempt along.
  useEffect(() => {
    if (forbiddenChanges(challenge, useDocument.getState().scenario).length > 0)
      openScenario(challenge.scenario)
  }, [challenge])
  const forbidden = forbiddenChanges(challenge, scenario)
  const isCurrent =
    run && runsAlike(run.scenario, scenario) && run.simulatedSeconds >= scenario.durationSeconds
  const facts = isCurrent && forbidden.length === 0 ? factsAt(run, 0) : undefined
  const isSolved = facts && goals.every(({ condition }) => isMet(condition, facts))
  return (
    <>
      <p>{text}</p>
      <ul className="goals">
        {goals.map(({ text: goal, condition }) => (
          <li key={goal} className={facts && isMet(condition, facts) ? 'good' : ''}>
            {facts && isMet(condition, facts) ? '✓' : '✗'} {goal}{' '}
            {facts && <span className="muted">(now {formatNumber(facts[condition[0]])})</span>}
          </li>
        ))}
      </ul>
      <p role="status">
        {isSolved && <strong className="good">Solved. Your run meets every goal.</strong>}
        {forbidden.length > 0 && (
          <span className="trouble">That does not count: you changed {forbidden.join(', ')}.</span>
        )}
      </p>
      {forbidden.length > 0 && <Button onClick={() => openScenario(start)}>Start again</Button>}
      {!isSolved && (
        <details>
          <summary className="muted">A hint</summary>
          {hint}
        </details>
      )}
    </>
  )
}
