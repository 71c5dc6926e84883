import {
  isQuestion,
  MOST,
  OWN_ID,
  readAuthored,
  type SavedChallenge,
  type SavedMoment,
} from '../../../lessons/authored.ts'
import { ownChallenge } from '../../../lessons/own-challenge.ts'
import { ScenarioError, tried } from '../../../scenario/error.ts'
import { isRecord } from '../../../scenario/schema/lenient.ts'
import { type ChartName, CHARTS } from '../../panels/charts/catalogue.ts'
import { parseDraft } from '../../store/engine.ts'
import { PANEL_NAMES } from '../../store/layout.ts'
import { COMPARE_SETTINGS } from '../compare/variants.ts'
import type { Lesson, Prediction, Step } from './lesson.ts'

export interface OwnLesson {
  /** With every part that can be opened. */
  lesson: Lesson
  /** What was wrong with it, and what was done about that. */
  problems: string[]
}

const fieldsOf = (value: unknown): Record<string, unknown> => (isRecord(value) ? value : {})

/** What a reader gives; if it refuses, its reason goes among the problems, after the lead. */
function noting<Result>(problems: string[], lead: string, read: () => Result): Result | undefined {
  const result = tried(read)
  return result instanceof ScenarioError ? void problems.push(`${lead} ${result.message}`) : result
}

function predictionOf({ choices = [], answer, answerWithheld }: SavedMoment): Prediction {
  const offered = choices.filter(({ text }) => text.trim() !== '')
  const correct = offered.findIndex((choice) => choice.correct)
  return {
    question: '',
    choices: offered.map(({ text }) => text),
    correct: correct < 0 ? undefined : correct,
    answer: { text: answer },
    isWithheld: answerWithheld && answer === '' && correct < 0,
  }
}

/** Throws `ScenarioError`. */
export function stepOf(moment: SavedMoment): Step & { at: number } {
  const { seconds, flow, point, charts, compare, caption } = moment
  const scenario = parseDraft(moment.scenario)
  return {
    ...{ scenario, flow, at: Math.min(seconds, scenario.durationSeconds), text: caption },
    point: PANEL_NAMES.find((name) => name === point) ?? 'network',
    charts: charts?.filter((name): name is ChartName => Object.hasOwn(CHARTS, name)),
    compare: compare && COMPARE_SETTINGS.safeParse(compare).data,
    ...(isQuestion(moment) && { prediction: predictionOf(moment) }),
  }
}

function faultsOf(saved: unknown, moment: SavedMoment, step: Step & { at: number }): string[] {
  const { seconds, caption, answer = '', choices, compare } = fieldsOf(saved)
  return [
    typeof caption !== 'string' && 'its caption is not text',
    typeof answer !== 'string' && 'its answer is not text',
    seconds !== step.at && `its time is not within the run, so it opens at ${step.at} s`,
    choices !== undefined && !moment.choices && 'its choices cannot be read',
    compare !== undefined && !step.compare && 'its comparison cannot be read, so it shows one run',
    moment.point !== step.point && `it points at no panel of ${PANEL_NAMES.join(', ')}`,
    moment.charts?.length !== step.charts?.length && 'it names a chart that does not exist',
  ].filter((fault) => fault !== false)
}

function challengeOf(saved: SavedChallenge, problems: string[]): Lesson['challenge'] {
  const challenge = noting(problems, 'The challenge is left out.', () => ownChallenge(saved))
  if (!challenge || saved.solution === undefined) return challenge
  const solution = noting(problems, 'The solution is left out.', () => parseDraft(saved.solution))
  return { ...challenge, solution }
}

/** Reads the lesson that a link's settings hold, whatever state it is in. */
export function ownLesson(saved: unknown): OwnLesson {
  const fields = fieldsOf(saved)
  const authored = readAuthored(fields)
  const { title, moments } = authored
  const { moments: savedMoments = [] } = fields
  const problems = Array.isArray(savedMoments) ? [] : ['The moments of this lesson are not a list.']
  const steps = moments.slice(0, MOST.moments).flatMap((moment, index) => {
    const name = `Moment ${index + 1}`
    const step = noting(problems, `${name} is left out, as its scenario cannot be opened.`, () =>
      stepOf(moment),
    )
    const faults = step ? faultsOf((savedMoments as unknown[])[index], moment, step) : []
    if (faults.length > 0) problems.push(`${name}: ${faults.join(', and ')}.`)
    return step ?? []
  })
  if (moments.length > MOST.moments)
    problems.push(`Only the first ${MOST.moments} of its ${moments.length} moments are played.`)
  const challenge = authored.challenge && challengeOf(authored.challenge, problems)
  return {
    lesson: { id: OWN_ID, title: title || 'Your lesson', steps, challenge, isPlainText: true },
    problems,
  }
}

export function isPlayable({ steps, challenge }: Lesson): boolean {
  return steps.length > 0 || challenge !== undefined
}
