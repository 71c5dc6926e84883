import { type ReactElement, useMemo, useState } from 'react'
import { AUTHORED, hasAnswers, withoutAnswers } from '../../../lessons/authored.ts'
import { lessonContents } from '../../../lessons/links.ts'
import { ScenarioError, tried } from '../../../scenario/error.ts'
import { encodeLink } from '../../../scenario/link.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { Dialog } from '../../kit/controls/Dialog.tsx'
import { pageAddress } from '../../store/surroundings.ts'
import { useViewSettings } from '../../store/views.ts'
import { saveLessonFile } from '../../views/lessons/lesson-files.ts'
import { useOwnLesson, usePlace } from '../../views/lessons/place.ts'
import { Problems } from '../../views/lessons/Problems.tsx'
import { SavePageButton } from './SavePageButton.tsx'
import { Copyable, MoreWays, Reach } from './ShareDialog.tsx'

const COPIES = [
  {
    hides: true,
    label: 'Without the answers',
    help: 'For homework. It holds no right choice, explanation or solution. Keep your own copy to go on editing.',
  },
  {
    hides: false,
    label: 'With the answers',
    help: 'For a lecture or for practice. They are not secret: anyone who has the link can read them.',
  },
]

/** Shares the user's own lesson from its start, whatever is on the page. */
export default function LessonDialog(): ReactElement {
  const [whole] = useViewSettings('authored', AUTHORED)
  const { isWriting } = usePlace()
  const { problems } = useOwnLesson()
  const [hidesAnswers, setHidesAnswers] = useState(whole.challenge !== undefined || !isWriting)
  const isStripped = hidesAnswers && hasAnswers(whole)
  const lesson = useMemo(() => (isStripped ? withoutAnswers(whole) : whole), [isStripped, whole])
  const fragment = useMemo(() => tried(() => encodeLink(lessonContents(lesson))), [lesson])
  const solution = JSON.stringify(whole.challenge?.solution)
  const telling = whole.moments.findIndex(({ scenario }) => solution && JSON.stringify(scenario) === solution)
  const suffix = isStripped ? '-without-answers' : ''
  const page = pageAddress()
  return (
    <Dialog title="Share the lesson">
      <Problems problems={problems} />
      {hasAnswers(whole) &&
        COPIES.map(({ hides, label, help }) => (
          <label key={label} className="row">
            <input
              type="radio"
              name="copy"
              checked={hides === hidesAnswers}
              onChange={() => setHidesAnswers(hides)}
            />
            <span>
              <strong>{`${label}.`}</strong>
              <span>{` ${help}`}</span>
            </span>
          </label>
        ))}
      {whole.challenge && (
        <p className="muted">
          Students hand in the challenge alone, not their predictions. To find a solution they can use all of
          CMT Lab, including Watch, Sweep and the ranking in Compare.
        </p>
      )}
      {isStripped && telling >= 0 && (
        <p className="trouble">{`Moment ${telling + 1} has the scenario of your solution, and so gives it away.`}</p>
      )}
      {fragment instanceof ScenarioError ? (
        <p className="trouble">{fragment.message}</p>
      ) : (
        <>
          <Reach page={page} instead="Save with the page, as one file" />
          <Copyable label="Link" text={`${page}#${fragment}`} />
          <div className="row wrap">
            <Button onClick={() => saveLessonFile(lesson, suffix)}>Save as a file</Button>
            <SavePageButton contents={() => lessonContents(lesson)} suffix={suffix}>
              Save with the page, as one file
            </SavePageButton>
          </div>
          <MoreWays {...{ page, fragment }} />
        </>
      )}
    </Dialog>
  )
}
