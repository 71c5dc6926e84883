import { type ReactElement, useState } from 'react'
import { useDocument } from '../../../store/document.ts'
import { hasEarlierLessons } from '../../../store/draft.ts'
import { showEarlierLessons } from '../earlier.ts'

/** Tells an author that this is the students' copy, and where their own may be. */
export function CopyNote(): ReactElement {
  const [hasEarlier] = useState(() => hasEarlierLessons(useDocument.getState().settings.authored))
  return (
    <p role="note">
      <strong>This is a copy without the answers.</strong>{' '}
      {hasEarlier && (
        <button type="button" className="link-button" onClick={showEarlierLessons}>
          Go back to a lesson of yours
        </button>
      )}
    </p>
  )
}
