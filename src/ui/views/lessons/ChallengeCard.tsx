import { type ReactElement, useEffect } from 'react'
import { isCode } from '../../../lessons/allowed.ts'
import type { Challenge } from '../../../lessons/challenge.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { revealUnfolded } from '../../kit/controls/Section.tsx'
import { WithTerms } from '../../kit/controls/Term.tsx'
import { edit, openScenario, useDocument } from '../../store/document.ts'
import { notify } from '../../store/notices.ts'
import { AllowedSettings } from './AllowedSettings.tsx'
import { listChanges, useAttempt } from './attempt.ts'
import { Contest } from './Contest.tsx'
import { Goals } from './Goals.tsx'
import type { Lesson } from './lesson.ts'
import { goTo, goToChallenge, usePlace } from './place.ts'
import { noteProgress } from './progress.ts'

interface Props {
  lesson: Lesson
  challenge: Challenge
}

/** Holds the allowed settings, and judges the student's run as they change it. A link or a reload brings it along. */
export function ChallengeCard({ lesson, challenge }: Props): ReactElement {
  const { text, hint, solution, alsoOn, scenario: start } = challenge
  const { forbidden, measuredOnAll, isSolved, fault } = useAttempt(challenge)
  const isContest = challenge.mayChange.some(isCode)
  const isFair = forbidden.length === 0
  const counted = measuredOnAll.map((each) => (isFair ? each : undefined))
  const isChanged = useDocument(({ scenario }) => JSON.stringify(scenario) !== JSON.stringify(start))
  const isMarked = isSolved && !lesson.isPlainText
  useEffect(() => void (isMarked && noteProgress(lesson.id, 'solved')), [isMarked, lesson.id])
  return (
    <>
      <p className="caption key-sentence">
        <WithTerms text={text} />
      </p>
      <AllowedSettings challenge={challenge} />
      <div className="stack">
        <Goals challenge={challenge} measuredOnAll={counted} />
        {alsoOn && <p className="small muted">The picture shows the first of these networks.</p>}
        <p role="status">
          {isSolved && <strong className="good">Solved. Your run meets every goal.</strong>}
          {!isFair && <strong>{`That does not count: you changed ${listChanges(forbidden)}.`}</strong>}
          {isFair && fault && <strong>{fault}</strong>}
        </p>
        {isContest && <Contest challenge={challenge} measuredOnAll={counted} />}
        {hint !== '' && (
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
        {isChanged && <Button onClick={() => goToChallenge(lesson)}>Start again</Button>}
      </div>
    </>
  )
}

/** For a link into a challenge that has been replaced since. */
export function FormerChallengeCard({ lesson, challenge }: Props): ReactElement {
  const { measured } = useAttempt(challenge)
  const place = usePlace()
  const startAnew = (): void => {
    const { scenario } = useDocument.getState()
    goToChallenge(lesson)
    notify('info', 'This is the start of the new challenge.', {
      label: 'Put my scenario back',
      run: () => {
        openScenario(scenario, scenario.durationSeconds)
        goTo({ ...place, edition: place.edition })
      },
    })
  }
  return (
    <>
      <p role="status">
        <strong>This challenge has changed since the link was made.</strong> Its scenario is kept as it was.
        The challenge then asked for:
      </p>
      <Goals {...{ challenge, measured }} />
      <Button className="primary" onClick={startAnew}>
        Start the new challenge
      </Button>
    </>
  )
}
