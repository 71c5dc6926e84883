import { type ChartName, CHARTS } from '../../panels/charts/catalogue.ts'
import { PANEL_NAMES } from '../../store/layout.ts'
import { ScenarioError } from '../../../scenario/error.ts'
import { parseDraft } from '../../store/engine.ts'
import type { Lesson, Step } from './lesson.ts'
import { AUTHORED, MOST, OWN_ID, type SavedMoment } from '../../../lessons/authored.ts'

export interface OwnLesson {
  /** With every moment that can be opened. */
  lesson: Lesson
  /** What was wrong with it, and what was done about that. */
  problems: string[]
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null ? { ...value } : {}
}

/** Throws `ScenarioError`. */
export function stepOf({ scenario: saved, seconds, point, charts, caption, answer }: SavedMoment): Step & {
  at: number
} {
  const scenario = parseDraft(saved)
  return {
    ...{ scenario, at: Math.min(seconds, scenario.durationSeconds), text: caption },
    point: PANEL_NAMES.find((name) => name === point) ?? 'network',
    charts: charts?.filter((name): name is ChartName => Object.hasOwn(CHARTS, name)),
    ...(answer !== '' && { prediction: { question: '', choices: [], correct: 0, answer: { text: answer } } }),
  }
}

function faultsOf(saved: unknown, shownSeconds: number): string[] {
  const { seconds, caption, answer = '' } = fieldsOf(saved)
  return [
    typeof caption !== 'string' && 'its caption is not text',
    typeof answer !== 'string' && 'its answer is not text',
    seconds !== shownSeconds && `its time is not within the run, so it opens at ${shownSeconds} s`,
  ].filter((fault) => fault !== false)
}

/** Reads the lesson that a link's settings hold, whatever state it is in. */
export function ownLesson(saved: unknown): OwnLesson {
  const fields = fieldsOf(saved)
  const { title, moments } = AUTHORED.parse(fields)
  const { moments: savedMoments = [] } = fields
  const problems = Array.isArray(savedMoments) ? [] : ['The moments of this lesson are not a list.']
  const steps = moments.slice(0, MOST.moments).flatMap((moment, index) => {
    try {
      const step = stepOf(moment)
      const faults = faultsOf((savedMoments as unknown[])[index], step.at)
      if (faults.length > 0) problems.push(`Moment ${index + 1}: ${faults.join(', and ')}.`)
      return step
    } catch (error) {
      if (!(error instanceof ScenarioError)) throw error
      problems.push(`Moment ${index + 1} is left out, as its scenario cannot be opened. ${error.message}`)
      return []
    }
  })
  if (moments.length > MOST.moments)
    problems.push(`Only the first ${MOST.moments} of its ${moments.length} moments are played.`)
  const lesson = { id: OWN_ID, title: title || 'Your lesson', summary: '', steps, isPlainText: true }
  return { lesson, problems }
}
