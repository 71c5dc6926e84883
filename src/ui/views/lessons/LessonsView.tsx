import { lazy, type ReactElement, useState } from 'react'
import { useAppearance } from '../../store/appearance.ts'
import { pageFor } from './content/former.ts'
import { LESSONS } from './content/index.ts'
import { countPages } from './lesson.ts'
import { LessonList } from './LessonList.tsx'
import './lessons.css'
import { goTo, lessonNamed, play, useOwnLesson, usePlace } from './place.ts'
import { Player } from './Player.tsx'
import { HAND_IN_ID, MARKS_ID } from './settings.ts'

const Writer = lazy(() => import('./writer/Writer.tsx'))
const Marking = lazy(() => import('./marking/Marking.tsx'))

function ListOrLesson(): ReactElement {
  const { id, step, edition } = usePlace()
  const own = useOwnLesson()
  const lesson = lessonNamed(id, own.lesson)
  const [leftId, setLeftId] = useState<string>()
  if (!lesson) return <LessonList {...{ own, leftId }} />
  const following = LESSONS.find((_, index) => LESSONS[index - 1] === lesson)
  return (
    <Player
      key={id}
      lesson={lesson}
      index={Math.min(pageFor(lesson, step, edition), countPages(lesson) - 1)}
      problems={lesson === own.lesson ? own.problems : []}
      onMove={(to) => {
        setLeftId(id)
        goTo(to === undefined ? {} : { id, step: to })
      }}
      onNextLesson={following && (() => play(following))}
    />
  )
}

export default function LessonsView(): ReactElement {
  const { id, isWriting } = usePlace()
  const locked = useAppearance((appearance) => appearance.locked)
  if (!locked && isWriting) return <Writer />
  if (!locked && (id === MARKS_ID || id === HAND_IN_ID)) return <Marking />
  return <ListOrLesson />
}
