import * as z from 'zod/mini'
import { RELATIONS } from './challenge.ts'

/** The id under which a link names the lesson that it carries. */
export const OWN_ID = 'own'
export const MOST = { moments: 100, choices: 8, goals: 8, furtherNetworks: 8 } as const

/** What is not text is written out as text, so that its author can see it and mend it. */
const TEXT = z.pipe(
  z.optional(z.unknown()),
  z.transform((value) => (typeof value === 'string' ? value : JSON.stringify(value ?? undefined) || '')),
)

function ifSound<Schema extends z.ZodMiniType>(schema: Schema): z.ZodMiniCatch<z.ZodMiniOptional<Schema>> {
  return z.catch(z.optional(schema), undefined)
}

const MOMENT = z.object({
  scenario: z.optional(z.unknown()),
  /** The id of the SCTP flow that the panels follow, if not the first. */
  flow: ifSound(z.string()),
  seconds: z.catch(z.number().check(z.gte(0)), 0),
  /** Names of a panel and of charts, and the settings of Compare. The page checks them before use. */
  point: z.catch(z.string(), 'network'),
  charts: ifSound(z.array(z.string())),
  compare: ifSound(z.record(z.string(), z.unknown())),
  caption: TEXT,
  /** With an answer or choices, the caption is a question. */
  answer: TEXT,
  choices: ifSound(z.array(z.object({ text: TEXT, correct: ifSound(z.boolean()) }))),
  /** A question whose answer has been taken out. */
  answerWithheld: ifSound(z.boolean()),
})

const BOUNDED = z.object({ path: z.string(), min: z.optional(z.number()), max: z.optional(z.number()) })

const CHALLENGE = z.object({
  text: TEXT,
  scenario: z.optional(z.unknown()),
  flow: ifSound(z.string()),
  // One damaged goal takes all with it, as the rest would make an easier challenge.
  goals: z.catch(z.array(z.tuple([z.string(), z.enum(RELATIONS), z.number()])), []),
  mayChange: z.catch(z.array(z.union([z.string(), BOUNDED])), []),
  /** Further scenarios. Anything but a list is kept as one that cannot be opened, as losing it would ease the challenge. */
  alsoOn: z.catch(z.optional(z.array(z.unknown())), [null]),
  hint: TEXT,
  /** A scenario that solves it. */
  solution: z.optional(z.unknown()),
})

/** A user's own lesson, as links and storage hold it under `settings.authored`. A damaged field harms no other. */
export const AUTHORED = z.object({
  title: TEXT,
  moments: z.catch(z.array(z.catch(MOMENT, () => MOMENT.parse({}))), []),
  challenge: z.optional(z.catch(CHALLENGE, () => CHALLENGE.parse({}))),
})

export type Authored = z.infer<typeof AUTHORED>
export type SavedMoment = Authored['moments'][number]
export type SavedChallenge = NonNullable<Authored['challenge']>

/** The lesson in a link's `settings.authored`, whatever state it is in. */
export function readAuthored(saved: unknown): Authored {
  return AUTHORED.safeParse(saved).data ?? AUTHORED.parse({})
}

export function isQuestion({ answer, choices = [], answerWithheld = false }: SavedMoment): boolean {
  return answer !== '' || choices.length > 0 || answerWithheld
}

function tells({ answer, choices }: SavedMoment): boolean {
  return answer !== '' || choices?.some(({ correct }) => correct) === true
}

/** Whether a question still lacks the answer that was taken out of it. */
export function lacksAnswers({ moments }: Authored): boolean {
  return moments.some((moment) => moment.answerWithheld && !tells(moment))
}

export function hasAnswers({ moments, challenge }: Authored): boolean {
  return moments.some(tells) || challenge?.solution !== undefined
}

/** The same questions and challenge, with no right choice, explanation or solution. */
export function withoutAnswers({ title, moments, challenge }: Authored): Authored {
  return {
    title,
    moments: moments.map((moment) =>
      isQuestion(moment)
        ? {
            ...moment,
            answer: '',
            choices: moment.choices?.map(({ text }) => ({ text })),
            answerWithheld: true,
          }
        : moment,
    ),
    ...(challenge && { challenge: { ...challenge, solution: undefined } }),
  }
}
