import { type ReactElement, useMemo } from 'react'
import { Button } from '../../kit/controls/Button.tsx'
import { counted } from '../../kit/format.ts'
import { useViewSettings } from '../../store/views.ts'
import { LESSONS } from './content/index.ts'
import './lessons.css'
import { Player } from './Player.tsx'
import { AUTHORED, OWN_ID, ownLesson, PLACE } from './settings.ts'
import { Writer } from './Writer.tsx'

export default function LessonsView(): ReactElement {
  const [{ id, step, isWriting }, change] = useViewSettings('lessons', PLACE)
  const [authored] = useViewSettings('authored', AUTHORED)
  const own = useMemo(() => (isWriting ? '' : ownLesson(authored)), [authored, isWriting])
  const open = (lessonId?: string): void => change({ id: lessonId, step: 0, isWriting: undefined })
  if (isWriting) return <Writer onPlay={() => open(OWN_ID)} onLeave={() => open()} />

  const playable = typeof own !== 'string' && own.steps.length > 0 ? own : undefined
  const lesson = [...LESSONS, playable].find((each) => each && each.id === id)
  if (lesson) {
    const index = Math.min(step, lesson.steps.length - (lesson.challenge ? 0 : 1))
    return (
      <Player
        key={id}
        {...{ lesson, index }}
        onMove={(to) => (to === undefined ? open() : change({ step: to }))}
      />
    )
  }
  return (
    <div className="lesson-list">
      {LESSONS.map((each, index) => (
        <button key={each.id} type="button" className="card" onClick={() => open(each.id)}>
          <span className="muted">Lesson {index + 1}</span>
          <strong>{each.title}</strong>
          <span>{each.summary}</span>
        </button>
      ))}
      <section className="card stack" aria-label="Your own lesson">
        <h2>{playable?.title ?? 'Your own lesson'}</h2>
        <p className={typeof own === 'string' ? 'trouble' : ''}>
          {typeof own === 'string'
            ? own
            : playable
              ? counted(playable.steps.length, 'step')
              : 'Save moments with captions, order them, and share them as one link. It takes no code.'}
        </p>
        <div className="row">
          {playable && <Button onClick={() => open(OWN_ID)}>Play</Button>}
          <Button onClick={() => change({ isWriting: true })}>
            {authored.moments.length > 0 ? 'Edit' : 'Make a lesson'}
          </Button>
        </div>
      </section>
    </div>
  )
}
