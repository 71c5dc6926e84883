import { useMemo } from 'react'
import type * as z from 'zod/mini'
import { OWN_ID } from '../../../lessons/authored.ts'
import type { Scenario } from '../../../scenario/types.ts'
import { useDocument } from '../../store/document.ts'
import { setViewSettings, useViewSettings } from '../../store/views.ts'
import { keptAttempt } from './attempt.ts'
import { LECTURE, LESSONS } from './content/index.ts'
import type { Lesson } from './lesson.ts'
import { isPlayable, type OwnLesson, ownLesson } from './own-lesson.ts'
import { EDITION, PLACE } from './settings.ts'
import { setStage } from './stage.ts'

type Place = z.infer<typeof PLACE>

/** Without a place, to the list of lessons. */
export function goTo(place: Partial<Place> = {}): void {
  setViewSettings('lessons', { step: 0, ...(place.id && { edition: EDITION }), ...place })
}

/** Without an attempt, at its start. */
export function goToChallenge({ id, steps, challenge }: Lesson, attempt?: Scenario): void {
  if (challenge) setStage({ scenario: attempt ?? challenge.scenario, flow: challenge.flow })
  goTo({ id, step: steps.length })
}

/** As the student left it. */
export function resumeChallenge(lesson: Lesson): void {
  goToChallenge(lesson, lesson.challenge && keptAttempt(lesson.challenge))
}

export function play(lesson: Lesson): void {
  if (lesson.steps.length > 0) goTo({ id: lesson.id })
  else resumeChallenge(lesson)
}

export function usePlace(): Place {
  return useViewSettings('lessons', PLACE)[0]
}

export function useOwnLesson(): OwnLesson {
  const authored = useDocument(({ settings }) => settings.authored)
  return useMemo(() => ownLesson(authored), [authored])
}

export function lessonNamed(id: string | undefined, own: Lesson): Lesson | undefined {
  return id === OWN_ID && isPlayable(own) ? own : [...LESSONS, LECTURE].find((each) => each.id === id)
}
