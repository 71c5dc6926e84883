import { useLayout } from '../../store/layout.ts'
import { readPreference, storePreference } from '../../store/storage.ts'

const STAGES = ['begun', 'answered', 'solved'] as const

/** How far a student has come in a lesson: a first prediction, all the steps, or the challenge too if it has one. */
export type Progress = (typeof STAGES)[number]

/** For an embed, which stores nothing, and a browser whose storage is turned off. */
const inThisPage = new Map<string, Progress>()

export function progressIn(lessonId: string): Progress | undefined {
  const known = [inThisPage.get(lessonId), readPreference(`lesson:${lessonId}`)]
  return STAGES.findLast((stage) => known.includes(stage))
}

/** Taking a lesson again takes no mark away. */
export function noteProgress(lessonId: string, progress: Progress): void {
  const before = progressIn(lessonId)
  if (before && STAGES.indexOf(before) >= STAGES.indexOf(progress)) return
  inThisPage.set(lessonId, progress)
  if (useLayout.getState().mode !== 'embed') storePreference(`lesson:${lessonId}`, progress)
}
