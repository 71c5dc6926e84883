import { existsSync } from 'node:fs'
import { sort } from 'd3-array'
import { parseLink } from '../../engine/read-scenario.ts'
import type { Authored } from '../../lessons/authored.ts'
import type { Challenge } from '../../lessons/challenge.ts'
import { parseLesson } from '../../lessons/file.ts'
import { lessonIn } from '../../lessons/links.ts'
import { marksCsv, maximumGrade, POINTS } from '../../lessons/marking/csv.ts'
import {
  ColumnNeeded,
  type HandIns,
  MOST_HAND_IN_BYTES,
  nameOf,
  namingColumns,
  readHandIns,
} from '../../lessons/marking/hand-ins.ts'
import { isContest, markAll, type Marks, placesOf, tally } from '../../lessons/marking/results.ts'
import { ownChallenge } from '../../lessons/own-challenge.ts'
import { ScenarioError } from '../../scenario/error.ts'
import { shorten } from '../../scenario/quote.ts'
import { formatNumber } from '../../text/numbers.ts'
import { runBatch } from '../batch.ts'
import { InputError, numberFlag } from '../input-error.ts'
import { type OutputOptions, writeOutput } from '../output.ts'
import { looksLikeLink, readBytes, readText } from '../source.ts'
import { printableLines } from '../terminal.ts'

interface Options extends OutputOptions {
  column?: string
  points?: string
}

/** With two inputs, a message must say which one it is about. */
async function about<Result>(name: string, read: () => Promise<Result> | Result): Promise<Result> {
  try {
    return await read()
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error
    const advice = error instanceof ColumnNeeded ? ' Name the one to mark with --column.' : ''
    throw new InputError(`${name} cannot be used. ${error.message}${advice}`)
  }
}

/** A file of that name wins. */
const isLinkItself = (source: string): boolean => !existsSync(source) && looksLikeLink(source)

function lessonInLink(address: string): Authored {
  const lesson = lessonIn(parseLink(address))
  if (lesson) return lesson
  throw new ScenarioError(
    'It holds no lesson of your own. For a built-in challenge, use Lessons, Mark hand-ins, Save the challenge as a file.',
  )
}

async function readChallenge(source: string): Promise<Challenge> {
  const isLink = isLinkItself(source)
  const text = isLink ? source : await readText(source)
  const holdsLink = isLink || (!text.includes('{') && looksLikeLink(text))
  if (holdsLink && (text.match(/cmt\d+\.\d+\./g) ?? []).length > 1)
    throw new ScenarioError('It holds several links. Give the lesson first, and then the hand-ins.')
  const { title, challenge } = holdsLink ? lessonInLink(text) : parseLesson(text)
  if (!challenge) throw new ScenarioError(`${title ? `"${shorten(title)}"` : 'It'} has no challenge.`)
  return about('The challenge', () => ownChallenge(challenge))
}

/** "1. Ada: 12.3", the best first. */
function standings(challenge: Challenge, handIns: HandIns, marks: Marks): string[] {
  const [places, naming] = [placesOf(challenge, marks), namingColumns(handIns)]
  return sort(
    [...places.keys()].filter((row) => places[row]),
    (row) => places[row],
  ).map(
    (row) => `${places[row]}. ${nameOf(handIns, row, naming)}: ${formatNumber(marks[row]?.score ?? NaN, 4)}`,
  )
}

export async function mark(lesson: string, source: string, options: Options): Promise<void> {
  if (lesson === '-' && source === '-')
    throw new InputError('Only one of the lesson and the hand-ins can come from standard input.')
  const points = options.points === undefined ? undefined : numberFlag('--points', options.points, POINTS)
  const challenge = await about('The lesson', () => readChallenge(lesson))
  const input = isLinkItself(source) ? source : await readBytes(source, MOST_HAND_IN_BYTES)
  const handIns = await about('The hand-ins', () => readHandIns(input, options.column))
  for (const note of handIns.notes) console.error(printableLines(note))

  const most = maximumGrade(handIns)
  if (points && most && points > most)
    console.error(`Moodle will refuse ${points} points, as the worksheet's maximum grade is ${most}.`)

  const marks: Marks = handIns.rows.map(() => undefined)
  await runBatch('hand-ins', (pool) => markAll(handIns, marks, pool.runner('markHandIn', challenge)))
  await writeOutput(marksCsv(challenge, handIns, marks, points), options)
  if (isContest(challenge))
    console.error(
      printableLines(
        [`Scores, as the mean of ${challenge.goals[0][0]}:`, ...standings(challenge, handIns, marks)].join(
          '\n',
        ),
      ),
    )
  console.error(tally(marks))
}
