// A class's marks: what each holds, and what follows from all of them together.
import { group } from 'd3-array'
import type { Measured } from '../../experiments/measures.ts'
import type { Runner } from '../../experiments/runner.ts'
import { counted } from '../../text/numbers.ts'
import { type Choice, pathOf } from '../allowed.ts'
import type { Challenge } from '../challenge.ts'
import { compareScores } from '../judge.ts'
import type { HandIns } from './hand-ins.ts'

export interface Mark {
  passes: boolean
  /** Of each network that was run: the student's own, and then the challenge's further ones. */
  runs: Measured[]
  /** What the student chose for the allowed settings. Absent if there is no scenario to tell. */
  choices?: Choice[]
  /** The mean of the first goal's measure over the networks, unless the attempt breaks the rules. */
  score?: number
  forbidden: string[]
  /** The causes of a fail other than forbidden changes, as sentences. */
  notes: string[]
  /** The link that was judged, if there is one that opens. */
  link?: string
  /** It fails as there is no one link that opens, which says nothing of the student's settings. */
  isUnreadable?: boolean
}

/** By row. A hand-in has none until it is marked. */
export type Marks = (Mark | undefined)[]

export const failed = (note: string): Mark => ({ passes: false, runs: [], forbidden: [], notes: [note] })

export const unreadable = (note: string): Mark => ({ ...failed(note), isUnreadable: true })

/** Fills in the marks that are missing. A hand-in whose run fails, or brings its thread down, fails alone. */
export function markAll({ rows }: HandIns, marks: Marks, runner: Runner<string, Mark>): Promise<void> {
  const left = [...rows.keys()].filter((row) => !marks[row])
  return runner(
    left.map((row) => rows[row].answer),
    (index, mark) => (marks[left[index]] = mark),
    (index, { message }) => (marks[left[index]] = failed(message)),
  )
}

/** The first goal on each measure. */
export function measuredGoals({ goals }: Challenge): Challenge['goals'] {
  return [...group(goals, ([id]) => id).values()].map(([first]) => first)
}

export function resultOf(mark: Mark | undefined): 'pass' | 'fail' | 'not marked' {
  return mark ? (mark.passes ? 'pass' : 'fail') : 'not marked'
}

/** "30 hand-ins: 21 pass, 9 fail, of which 2 could not be read." */
export function tally(marks: Marks): string {
  const count = (result: string): number => marks.filter((mark) => resultOf(mark) === result).length
  const unread = marks.filter((mark) => mark?.isUnreadable).length
  const ofWhich = unread > 0 ? `, of which ${unread} could not be read` : ''
  const left = count('not marked') > 0 ? `, ${count('not marked')} not marked` : ''
  return `${counted(marks.length, 'hand-in')}: ${count('pass')} pass, ${count('fail')} fail${ofWhich}${left}.`
}

/** Students who write their own scheduler are put in order of their scores. */
export function isContest({ mayChange }: Challenge): boolean {
  return mayChange.some((allowed) => pathOf(allowed).endsWith('.schedulerCode'))
}

/** From 1, by row. Equal scores share a place, and a hand-in without a score has none. */
export function placesOf(challenge: Challenge, marks: Marks): (number | undefined)[] {
  const scores = marks.map((mark) => mark?.score)
  return scores.map((own) =>
    own === undefined
      ? undefined
      : 1 + scores.filter((other) => other !== undefined && compareScores(challenge, other, own) < 0).length,
  )
}

/** By row: the number, from 1, and the size of its group of hand-ins with the same choices, if there are others. */
export function equalAnswers(marks: Marks): ({ group: number; size: number } | undefined)[] {
  const keys = marks.map((mark) => mark?.choices && JSON.stringify([mark.choices, mark.forbidden]))
  const groups = [...group(keys, (key) => key)].filter(([key, { length }]) => key && length > 1)
  const byKey = new Map(groups.map(([key, { length }], index) => [key, { group: index + 1, size: length }]))
  return keys.map((key) => byKey.get(key))
}
