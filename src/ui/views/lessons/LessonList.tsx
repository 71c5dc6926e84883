import type { ReactElement } from 'react'
import { OWN_ID } from '../../../lessons/authored.ts'
import { counted } from '../../../text/numbers.ts'
import { Button } from '../../kit/controls/Button.tsx'
import { useAppearance } from '../../store/appearance.ts'
import { useDocument } from '../../store/document.ts'
import { hasEarlierLessons } from '../../store/draft.ts'
import { LECTURE, LESSONS } from './content/index.ts'
import { showEarlierLessons } from './earlier.ts'
import type { ListedLesson } from './lesson.ts'
import { chooseLessonFile } from './lesson-files.ts'
import { isPlayable, type OwnLesson } from './own-lesson.ts'
import { goTo, play } from './place.ts'
import { Problems } from './Problems.tsx'
import { type Progress, progressIn } from './progress.ts'
import { MARKS_ID } from './settings.ts'
import { Thumbnail } from './Thumbnail.tsx'

const MARKS: Record<Progress, string> = { begun: '◔ Begun', answered: '◕ Challenge left', solved: '✓ Solved' }

function Mark({ lesson }: { lesson: ListedLesson }): ReactElement | undefined {
  const progress = progressIn(lesson.id)
  const isDone = progress === 'solved'
  return (
    progress && (
      <span className={isDone ? 'good' : ''}>{isDone && !lesson.challenge ? '✓ Done' : MARKS[progress]}</span>
    )
  )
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

function whatItNeeds({ minutes, buildsOn }: ListedLesson): string {
  const numbers = buildsOn.map((id) => LESSONS.findIndex((each) => each.id === id) + 1)
  const lessons = numbers.length > 1 ? 'lessons' : 'lesson'
  return `About ${minutes} min · ${numbers.length > 0 ? `builds on ${lessons} ${numbers.join(' and ')}` : 'needs only TCP'}`
}

interface CardProps {
  lesson: ListedLesson
  name: string
  isLeft: boolean
  onClick: () => void
}

function LessonCard({ lesson, name, isLeft, onClick }: CardProps): ReactElement {
  return (
    <button ref={isLeft ? comeOutAt : undefined} type="button" className="card" onClick={onClick}>
      <Thumbnail rows={lesson.thumbnail} />
      <span className="row">
        <span className="grow muted">{name}</span>
        <Mark lesson={lesson} />
      </span>
      <strong>{lesson.title}</strong>
      <span>{lesson.summary}</span>
      <span className="small muted">{whatItNeeds(lesson)}</span>
    </button>
  )
}

/** `leftId` is the lesson that the user has just left. */
export function LessonList({ own, leftId }: { own: OwnLesson; leftId?: string }): ReactElement {
  return (
    <div className="lesson-list">
      <p>
        These lessons are for a student who knows TCP. For a class, there is also{' '}
        <button type="button" className="link-button" onClick={() => play(LECTURE)}>
          a ten-minute lecture about blocking
        </button>
        . The last card is for writing a lesson of your own.
      </p>
      {LESSONS.map((lesson, index) => (
        <LessonCard
          key={lesson.id}
          lesson={lesson}
          name={`Lesson ${index + 1}`}
          isLeft={lesson.id === leftId}
          onClick={() => play(lesson)}
        />
      ))}
      <LessonCard
        lesson={LECTURE}
        name="For the lecture hall"
        isLeft={leftId === LECTURE.id}
        onClick={() => play(LECTURE)}
      />
      <OwnCard {...own} isLeft={leftId === OWN_ID} />
    </div>
  )
}
