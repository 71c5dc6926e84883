import { existsSync } from 'node:fs'
import { parseLink } from '../../engine/read-scenario.ts'
import type { Authored } from '../../lessons/authored.ts'
import type { Challenge } from '../../lessons/challenge.ts'
import { parseLesson } from '../../lessons/file.ts'
import { lessonIn } from '../../lessons/links.ts'
import { ColumnNeeded, MOST_HAND_IN_BYTES, readHandIns } from '../../lessons/marking/hand-ins.ts'
import { type Mark, markAll, marksCsv, tally } from '../../lessons/marking/results.ts'
import { ownChallenge } from '../../lessons/own-challenge.ts'
import { ScenarioError } from '../../scenario/error.ts'
import { shorten } from '../../scenario/quote.ts'
import { runBatch } from '../batch.ts'
import { InputError } from '../input-error.ts'
import { type OutputOptions, writeOutput } from '../output.ts'
import { looksLikeLink, readBytes, readText } from '../source.ts'
import { printableLines } from '../terminal.ts'

interface Options extends OutputOptions {
  column?: string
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

export async function mark(lesson: string, source: string, options: Options): Promise<void> {
  if (lesson === '-' && source === '-')
    throw new InputError('Only one of the lesson and the hand-ins can come from standard input.')
  const challenge = await about('The lesson', () => readChallenge(lesson))
  const input = isLinkItself(source) ? source : await readBytes(source, MOST_HAND_IN_BYTES)
  const handIns = await about('The hand-ins', () => readHandIns(input, options.column))
  for (const note of handIns.notes) console.error(printableLines(note))

  const marks = handIns.rows.map((): Mark | undefined => undefined)
  await runBatch('hand-ins', (pool) => markAll(handIns, marks, pool.runner('markHandIn', challenge)))
  await writeOutput(marksCsv(challenge, handIns, marks), options)
  console.error(tally(marks))
}
