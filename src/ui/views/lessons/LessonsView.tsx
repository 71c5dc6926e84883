import { type ReactElement, useMemo } from 'react'
import { Button } from '../../kit/controls/Button.tsx'
import { counted } from '../../kit/format.ts'
import { useDocument } from '../../store/document.ts'
import { useViewSettings } from '../../store/views.ts'
import { LESSONS } from './content/index.ts'
import './lessons.css'
import { ownLesson } from './own-lesson.ts'
import { OWN_ID } from '../../../lessons/authored.ts'
import { Player } from './Player.tsx'
import { Problems } from './Problems.tsx'
import { type Progress, progressIn } from './progress.ts'
import { PLACE } from './settings.ts'
import { Writer } from './Writer.tsx'

const MARKS: Record<Progress, string> = { begun: '◔ Begun', answered: '◕ Challenge left', solved: '✓ Solved' }

function Mark({ lessonId }: { lessonId: string }): ReactElement | undefined {
  const progress = progressIn(lessonId)
  return progress && <span className={progress === 'solved' ? 'good' : ''}>{MARKS[progress]}</span>
}

export default function LessonsView(): ReactElement {
  const [{ id, step, isWriting }, change] = useViewSettings('lessons', PLACE)
  const authored = useDocument(({ settings }) => (isWriting ? undefined : settings.authored))
  const { lesson: own, problems } = useMemo(() => ownLesson(authored), [authored])
  const open = (lessonId?: string): void => change({ id: lessonId, step: 0, isWriting: undefined })
  if (isWriting) return <Writer onPlay={() => open(OWN_ID)} onLeave={() => open()} />

  const isPlayable = own.steps.length > 0
  const lesson = id === OWN_ID && isPlayable ? own : LESSONS.find((each) => each.id === id)
  if (lesson) {
    const following = lesson === own ? undefined : LESSONS.at(LESSONS.indexOf(lesson) + 1)
    return (
      <Player
        key={id}
        lesson={lesson}
        index={Math.min(step, lesson.steps.length - (lesson.challenge ? 0 : 1))}
        problems={lesson === own ? problems : []}
        onMove={(to) => (to === undefined ? open() : change({ step: to }))}
        onNextLesson={following && (() => open(following.id))}
      />
    )
  }
  return (
    <div className="lesson-list">
      {LESSONS.map((each, index) => (
        <button key={each.id} type="button" className="card" onClick={() => open(each.id)}>
          <span className="row">
            <span className="grow muted">Lesson {index + 1}</span>
            <Mark lessonId={each.id} />
          </span>
          <strong>{each.title}</strong>
          <span>{each.summary}</span>
        </button>
      ))}
      <section className="card stack" aria-label="Your own lesson">
        <h2>{isPlayable ? own.title : 'Your own lesson'}</h2>
        <p>
          {isPlayable
            ? counted(own.steps.length, 'step')
            : 'Save moments with captions, order them, and share them as one link. It takes no code.'}
        </p>
        <Problems problems={problems} />
        <div className="row">
          {isPlayable && <Button onClick={() => open(OWN_ID)}>Play</Button>}
          <Button onClick={() => change({ isWriting: true })}>
            {isPlayable || problems.length > 0 ? 'Edit' : 'Make a lesson'}
          </Button>
        </div>
      </section>
    </div>
  )
}
