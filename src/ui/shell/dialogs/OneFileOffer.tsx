import { type ReactElement, useState } from 'react'
import { hasAnswers, withoutAnswers } from '../../../lessons/authored.ts'
import { lessonContents, lessonOnShow } from '../../../lessons/links.ts'
import { contentsOf, currentContents, useDocument } from '../../store/document.ts'
import { SavePageButton } from './SavePageButton.tsx'

/** The present view, or the whole of the user's own lesson while that is written or played. */
export function OneFileOffer(): ReactElement {
  const [lesson] = useState(() => lessonOnShow(contentsOf(useDocument.getState())))
  const hasSecrets = lesson !== undefined && hasAnswers(lesson)
  return (
    <div className="row offer" role="group" aria-label="Page as one file">
      <span className="grow">
        Page as one file
        <br />
        <span className="muted small">{`Opens ${lesson ? 'this lesson at its start' : 'on this view'}, with no server or network`}</span>
      </span>
      {hasSecrets && (
        <SavePageButton contents={() => lessonContents(withoutAnswers(lesson))} suffix="-without-answers">
          Without answers
        </SavePageButton>
      )}
      <SavePageButton contents={lesson ? () => lessonContents(lesson) : currentContents}>
        {hasSecrets ? 'With answers' : 'HTML'}
      </SavePageButton>
    </div>
  )
}
