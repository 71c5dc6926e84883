import * as z from 'zod/mini'
import { parseDraft } from '../engine/read-scenario.ts'
import { ScenarioError, tried } from '../scenario/error.ts'
import { LIMITS } from '../scenario/limits.ts'
import { PARAMETERS } from '../scenario/parameters.ts'
import { quote } from '../scenario/quote.ts'
import { decodeText, fitsTextLimit } from '../scenario/reading/decode.ts'
import { parseJson } from '../scenario/reading/json.ts'
import { locatedError } from '../scenario/reading/locate.ts'
import { list, record } from '../scenario/schema/containers.ts'
import { isRecord, lenient, type Refuse } from '../scenario/schema/lenient.ts'
import { choice, number, optional, text, truth } from '../scenario/schema/values.ts'
import { formatJson } from '../scenario/text.ts'
import { type Authored, MOST, readAuthored } from './authored.ts'
import { RELATIONS } from './challenge.ts'
import { draftChallenge } from './own-challenge.ts'

const VERSION = 1
const MOST_NAMES = 1000
const WORDS = text(LIMITS.notesCharacters)
const NAME = text(LIMITS.labelCharacters, 1)

/** Passes on the faults that a reader of a part finds, as those of the field. */
function within<Result>(read: () => Result, refuse: Refuse): Result | undefined {
  const result = tried(read)
  if (!(result instanceof ScenarioError)) return result
  for (const { field, message } of result.problems) refuse(field ? `${field}: ${message}` : message)
  return undefined
}

const SCENARIO = lenient(z.unknown(), (value, refuse) =>
  isRecord(value)
    ? within(() => parseDraft(value), refuse)
    : refuse(`found ${quote(value)}; expected a scenario { … }`),
)

const MOMENT = record({
  scenario: SCENARIO,
  seconds: z._default(number(PARAMETERS.event.atSeconds), 0),
  ...optional({
    caption: WORDS,
    choices: list(record({ text: WORDS, correct: z.optional(truth()) }), 'choices', MOST.choices).check(
      z.refine((all) => all.filter(({ correct }) => correct).length <= 1, 'only one choice may be correct'),
    ),
    answer: WORDS,
    answerWithheld: truth(),
    flow: NAME,
    point: NAME,
    charts: list(NAME, 'charts', MOST_NAMES),
    compare: z.record(z.string(), z.unknown(), 'expected the settings of Compare { … }'),
  }),
})

const GOAL_FORM = 'expected a goal such as ["goodput_mbps", ">", 2.5]'
const GOAL = lenient(z.tuple([NAME, choice(RELATIONS), z.number(GOAL_FORM)]), (value, refuse) => {
  if (!Array.isArray(value) || value.length !== 3) return refuse(`found ${quote(value)}; ${GOAL_FORM}`)
  return RELATIONS.includes(value[1])
    ? value
    : refuse(`found ${quote(value[1])}; allowed: ">", "<", "="`, [1])
})

const BOUND = z.number('expected a number, in the unit that the setting’s name ends with')
const BOUNDED = record({ path: NAME, ...optional({ min: BOUND, max: BOUND }) })
/** A dotted path, or one with bounds. Only the faults of the form that was written are reported. */
const ALLOWED = lenient(z.unknown(), (value, refuse) => {
  const { data, error } = (isRecord(value) ? BOUNDED : NAME).safeParse(value)
  for (const { message, path } of error?.issues ?? []) refuse(message, path)
  return data
})

const CHALLENGE = record({
  scenario: SCENARIO,
  goals: list(GOAL, 'goals', MOST.goals),
  mayChange: list(ALLOWED, 'settings', MOST_NAMES),
  ...optional({ text: WORDS, hint: WORDS, flow: NAME, solution: SCENARIO }),
  alsoOn: z.optional(list(SCENARIO, 'scenarios', MOST.furtherNetworks)),
})

const LESSON = record({
  lesson: lenient(z.number(), (value, refuse) => {
    if (value === VERSION || value === String(VERSION)) return VERSION
    return typeof value === 'number' && value > VERSION
      ? refuse(`found format ${value}, which is from a newer version of CMT Lab; update to open it`)
      : refuse(`found ${quote(value)}; a lesson file begins with "lesson": ${VERSION}`)
  }),
  ...optional({
    title: text(LIMITS.labelCharacters),
    moments: list(MOMENT, 'moments', MOST.moments),
    challenge: CHALLENGE,
  }),
})

/** Whether the text of a file is meant as a lesson, however damaged, and not as a scenario. */
export function isLessonText(source: string): boolean {
  return /[{,\s]"(lesson|moments|mayChange)"\s*:/.test(source)
}

/** Reads a lesson file, which may be unfinished. Throws `ScenarioError` with the line of each fault. */
export function parseLesson(input: string | Uint8Array): Authored {
  const source = decodeText(input)
  if (source.trim() === '') throw new ScenarioError('The file is empty.')
  const document = parseJson(source)
  if (isRecord(document) && 'nodes' in document && !isLessonText(source))
    throw new ScenarioError('This is a scenario, not a lesson. Save one under Lessons, Make a lesson.')
  const { data, error } = LESSON.safeParse(document)
  if (error) throw locatedError(error.issues, document, source)
  const lesson = readAuthored(data)
  const { moments, challenge } = lesson
  if (moments.length === 0 && !challenge)
    throw new ScenarioError('This lesson has no moments and no challenge.')
  const refuse = (message: string): never => {
    throw locatedError([{ path: ['challenge'], message }], document, source)
  }
  if (challenge) within(() => draftChallenge(challenge), refuse)
  return lesson
}

/** A lesson as a file, with the words ahead of the scenarios. Throws `ScenarioError` if it would be too large to open. */
export function formatLesson({ title, moments, challenge }: Authored): string {
  const file = formatJson({
    lesson: VERSION,
    title,
    moments: moments.map(({ caption, choices, answer, scenario, ...rest }) => ({
      ...{ caption, choices, answer: answer || undefined },
      ...rest,
      scenario,
    })),
    challenge: challenge && {
      ...{ text: challenge.text, goals: challenge.goals, mayChange: challenge.mayChange },
      ...{ hint: challenge.hint || undefined, flow: challenge.flow },
      ...{ scenario: challenge.scenario, alsoOn: challenge.alsoOn, solution: challenge.solution },
    },
  })
  if (!fitsTextLimit(file))
    throw new ScenarioError(
      'The lesson is larger than the limit of 1 MB. Remove a moment, or shorten a trace.',
    )
  return file
}
