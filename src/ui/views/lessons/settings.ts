import * as z from 'zod/mini'
import { PANEL_NAMES } from '../../store/layout.ts'
import { CHART_NAMES } from '../../panels/charts/catalogue.ts'

/** Where the user is: in the list, at a step of a lesson, or writing one. */
export const PLACE = z.object({
  id: z.optional(z.string()),
  step: z._default(z.int().check(z.gte(0)), 0),
  isWriting: z.optional(z.boolean()),
})

/** What is not text is written out as text, so that its author can see it and mend it. */
const TEXT = z.pipe(
  z.optional(z.unknown()),
  z.transform((value) => (typeof value === 'string' ? value : JSON.stringify(value ?? undefined) || '')),
)

const MOMENT = z.object({
  scenario: z.optional(z.unknown()),
  seconds: z.catch(z.number().check(z.gte(0)), 0),
  point: z.catch(z.enum(PANEL_NAMES), 'network'),
  charts: z.catch(z.optional(z.array(z.enum(CHART_NAMES))), undefined),
  caption: TEXT,
  /** If there is one, the caption is a question, and this is shown on request. */
  answer: TEXT,
})

/** A user's own lesson. A damaged field harms no other, and `ownLesson` reports it. */
export const AUTHORED = z.object({
  title: TEXT,
  moments: z.catch(z.array(z.catch(MOMENT, () => MOMENT.parse({}))), []),
})

export type Authored = z.infer<typeof AUTHORED>
export type SavedMoment = Authored['moments'][number]
