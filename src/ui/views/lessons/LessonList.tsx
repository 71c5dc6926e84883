import type { ReactElement } from 'react'
import { OWN_ID } from '../../../lessons/authored.ts'
import { counted } from '../../../text/numbers.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { useAppearance } from '../../store/appearance.ts'
import { useDocument } from '../../store/document.ts'
import { hasEarlierLessons } from '../../store/draft.ts'
import { LESSONS } from './content/index.ts'
import { showEarlierLessons } from './earlier.ts'
import { chooseLessonFile } from './lesson-files.ts'
import { isPlayable, type OwnLesson } from './own-lesson.ts'
import { goTo, play } from './place.ts'
import { Problems } from './Problems.tsx'
import { type Progress, progressIn } from './progress.ts'
import { MARKS_ID } from './settings.ts'

const MARKS: Record<Progress, string> = { begun: '◔ Begun', answered: '◕ Challenge left', solved: '✓ Solved' }

function Mark({ lessonId }: { lessonId: string }): ReactElement | undefined {
  const progress = progressIn(lessonId)
  return progress && <span className={progress === 'solved' ? 'good' : ''}>{MARKS[progress]}</span>
}

/** The list is long on a phone, so whoever leaves a lesson comes out at its card. */
function comeOutAt(card: HTMLElement | null): void {
  card?.scrollIntoView({ block: 'center' })
  card?.focus({ preventScroll: true })
}

function OwnCard({ lesson, problems, isLeft }: OwnLesson & { isLeft: boolean }): ReactElement | null {
  const hasEarlier = hasEarlierLessons(useDocument(({ settings }) => settings.authored))
  const locked = useAppearance((appearance) => appearance.locked)
  const canPlay = isPlayable(lesson)
  if (locked && !canPlay) return null
  const parts = [
    lesson.steps.length > 0 && counted(lesson.steps.length, 'step'),
    lesson.challenge && 'a challenge',
  ]
  return (
    <section
      ref={isLeft ? comeOutAt : undefined}
      tabIndex={-1}
      className="card stack"
      aria-label="Your own lesson"
    >
      <h2>{canPlay ? lesson.title : 'Your own lesson'}</h2>
      <p>
        {canPlay
          ? `It has ${parts.filter(Boolean).join(' and ')}.`
          : 'Save moments, ask questions and set a challenge as homework. Share it as one link. It takes no code.'}
      </p>
      {lesson.steps.some(({ prediction }) => prediction?.isWithheld) && (
        <p>
          <strong>This is a copy without the answers.</strong>
        </p>
      )}
      <Problems problems={problems} />
      <div className="row wrap">
        {canPlay && <Button onClick={() => play(lesson)}>Play</Button>}
        {!locked && (
          <>
            <Button onClick={() => goTo({ isWriting: true })}>
              {canPlay || problems.length > 0 ? 'Edit' : 'Make a lesson'}
            </Button>
            <Button onClick={chooseLessonFile}>Open a lesson file…</Button>
            {hasEarlier && <Button onClick={showEarlierLessons}>Earlier lessons…</Button>}
            <Button onClick={() => goTo({ id: MARKS_ID })}>Mark hand-ins</Button>
          </>
        )}
      </div>
    </section>
  )
}

/** `leftId` is the lesson that the user has just left. */
export function LessonList({ own, leftId }: { own: OwnLesson; leftId?: string }): ReactElement {
  return (
    <div className="lesson-list">
      {LESSONS.map((each, index) => (
        <button
          key={each.id}
          ref={each.id === leftId ? comeOutAt : undefined}
          type="button"
          className="card"
          onClick={() => play(each)}
        >
          <span className="row">
            <span className="grow muted">{`Lesson ${index + 1}`}</span>
            <Mark lessonId={each.id} />
          </span>
          <strong>{each.title}</strong>
          <span>{each.summary}</span>
        </button>
      ))}
      <OwnCard {...own} isLeft={leftId === OWN_ID} />
    </div>
  )
}
