import { type ReactElement, useEffect } from 'react'
import { revealUnfolded } from '../../kit/controls/Section.tsx'
import { allowedChanges, type Challenge } from '../../../lessons/challenge.ts'
import { linkName } from '../../../scenario/names.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { WithTerms } from '../../kit/controls/Term.tsx'
import { edit, useDocument } from '../../store/document.ts'
import { select } from '../../store/focus.ts'
import { listChanges, useAttempt } from './attempt.ts'
import { linkToChange } from './challenge.ts'
import { Goals } from './Goals.tsx'
import type { Lesson } from './lesson.ts'
import { goToChallenge } from './place.ts'
import { noteProgress } from './progress.ts'
import { usePointAt } from './stage.ts'

interface Props {
  lesson: Lesson
  challenge: Challenge
}

/** Checks the student's own run, as they change it. A link or a reload brings their attempt along. */
export function ChallengeCard({ lesson, challenge }: Props): ReactElement {
  const { text, hint, solution, scenario: start } = challenge
  const { forbidden, measured, isSolved } = useAttempt(challenge)
  const isFair = forbidden.length === 0
  const isChanged = useDocument(({ scenario }) => JSON.stringify(scenario) !== JSON.stringify(start))
  const link = linkToChange(challenge)
  const isMarked = isSolved && !lesson.isPlainText
  useEffect(() => void (isMarked && noteProgress(lesson.id, 'solved')), [isMarked, lesson.id])
  usePointAt('controls')
  const startAgain = <Button onClick={() => goToChallenge(lesson)}>Start again</Button>
  return (
    <>
      <p className="caption">
        <WithTerms text={text} />{' '}
        <span className="muted">{`You may change: ${allowedChanges(challenge).join(', ')}.`}</span>
      </p>
      <Goals challenge={challenge} measured={isFair ? measured : undefined} />
      <p role="status">
        {isSolved && <strong className="good">Solved. Your run meets every goal.</strong>}
        {!isFair && <strong>{`That does not count: you changed ${listChanges(forbidden)}.`}</strong>}
      </p>
      {!isFair && startAgain}
      {link && !isSolved && isFair && (
        <Button onClick={() => select({ kind: 'link', id: link })}>
          {`Show the settings of ${linkName(start, link)}`}
        </Button>
      )}
      {!isSolved && hint !== '' && (
        <details>
          <summary onClick={revealUnfolded} className="muted">
            A hint
          </summary>
          <WithTerms text={hint} />
        </details>
      )}
      {!isSolved && solution && (
        <details>
          <summary onClick={revealUnfolded} className="muted">
            The solution
          </summary>
          <Button onClick={() => edit(() => solution)}>Put it on the page</Button>
        </details>
      )}
      {isFair && isChanged && startAgain}
    </>
  )
}
