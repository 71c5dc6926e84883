import * as z from 'zod/mini'
import { parseDraft } from '../../store/engine.ts'
import { ScenarioError } from '../../../scenario/error.ts'
import { PANEL_NAMES } from '../../store/layout.ts'
import { CHART_NAMES } from '../../panels/charts/catalogue.ts'
import type { Lesson } from './lesson.ts'

export const OWN_ID = 'own'
export const MOST_MOMENTS = 100

/** Where the user is: in the list, at a step of a lesson, or writing one. */
export const PLACE = z.object({
  id: z.optional(z.string()),
  step: z._default(z.int().check(z.gte(0)), 0),
  isWriting: z.optional(z.boolean()),
})

const MOMENT = z.object({
  scenario: z.unknown(),
  seconds: z.number().check(z.gte(0)),
  point: z.catch(z.enum(PANEL_NAMES), 'network'),
  charts: z.catch(z.optional(z.array(z.enum(CHART_NAMES))), undefined),
  caption: z.string(),
  /** If there is one, the caption is a question, and this is shown on request. */
  answer: z._default(z.string(), ''),
})

export const AUTHORED = z.object({
  title: z._default(z.string(), ''),
  moments: z._default(z.array(MOMENT).check(z.maxLength(MOST_MOMENTS)), []),
})

export type Authored = z.infer<typeof AUTHORED>
export type SavedMoment = Authored['moments'][number]

/** The user's moments as a lesson, or what is wrong with one of them. */
export function ownLesson({ title, moments }: Authored): Lesson | string {
  try {
    const steps = moments.map(({ scenario, seconds, point, charts, caption, answer }) => ({
      ...{ scenario: parseDraft(scenario), at: seconds, point, charts, text: caption },
      ...(answer !== '' && {
        prediction: { question: '', choices: [], correct: 0, answer: { text: answer } },
      }),
    }))
    return { id: OWN_ID, title: title || 'Your lesson', summary: '', steps, isPlainText: true }
  } catch (error) {
    if (error instanceof ScenarioError) return `A moment of this lesson cannot be opened. ${error.message}`
    throw error
  }
}
