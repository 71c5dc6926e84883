import type { ReactElement } from 'react'
import type { Challenge } from '../../../lessons/challenge.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { openScenario, useDocument } from '../../store/document.ts'
import { notify } from '../../store/notices.ts'
import { useAttempt } from './attempt.ts'
import { Goals } from './Goals.tsx'
import type { Lesson } from './lesson.ts'
import { goTo, goToChallenge, usePlace } from './place.ts'

/** For a link into a challenge that has been replaced since. */
export function FormerChallengeCard({
  lesson,
  challenge,
}: {
  lesson: Lesson
  challenge: Challenge
}): ReactElement {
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
