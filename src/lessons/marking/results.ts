import type { Measured } from '../../experiments/measures.ts'
import type { Runner } from '../../experiments/runner.ts'
import { tableCsv } from '../../export/csv.ts'
import type { Challenge } from '../challenge.ts'
import type { HandIns } from './hand-ins.ts'

export interface Mark {
  passes: boolean
  /** Absent if it was not run. */
  measured?: Measured
  forbidden: string[]
  /** The causes of a fail other than forbidden changes, as sentences. */
  notes: string[]
  /** The link that was judged, if there is one that opens. */
  link?: string
  /** It fails as there is no one link that opens, which says nothing of the student's settings. */
  isUnreadable?: boolean
}

export const failed = (note: string): Mark => ({ passes: false, forbidden: [], notes: [note] })

export const unreadable = (note: string): Mark => ({ ...failed(note), isUnreadable: true })

/** Fills in the marks that are missing. A hand-in whose run fails, or brings its thread down, fails alone. */
export function markAll(
  { rows }: HandIns,
  marks: (Mark | undefined)[],
  runner: Runner<string, Mark>,
): Promise<void> {
  const left = [...rows.keys()].filter((row) => !marks[row])
  return runner(
    left.map((row) => rows[row].answer),
    (index, mark) => (marks[left[index]] = mark),
    (index, { message }) => (marks[left[index]] = failed(message)),
  )
}

/** The ids of the measures that the goals name, each once. */
export function goalMeasures({ goals }: Challenge): string[] {
  return [...new Set(goals.map(([id]) => id))]
}

export function resultOf(mark: Mark | undefined): 'pass' | 'fail' | 'not marked' {
  return mark ? (mark.passes ? 'pass' : 'fail') : 'not marked'
}

/** "30 hand-ins: 21 pass, 9 fail, of which 2 could not be read." */
export function tally(marks: (Mark | undefined)[]): string {
  const count = (result: string): number => marks.filter((mark) => resultOf(mark) === result).length
  const unread = marks.filter((mark) => mark?.isUnreadable).length
  const ofWhich = unread > 0 ? `, of which ${unread} could not be read` : ''
  const left = count('not marked') > 0 ? `, ${count('not marked')} not marked` : ''
  return `${marks.length} hand-in${marks.length === 1 ? '' : 's'}: ${count('pass')} pass, ${count('fail')} fail${ofWhich}${left}.`
}

/** The hand-ins' own columns, then the marks. A name that the hand-ins have already gets "marked_" before it. */
export function marksCsv(
  challenge: Challenge,
  { header, rows }: HandIns,
  marks: (Mark | undefined)[],
): string {
  const ids = goalMeasures(challenge)
  const unused = (name: string): string =>
    header.some((each) => each.toLowerCase() === name) ? unused(`marked_${name}`) : name
  return tableCsv(
    [...header, ...['result', ...ids, 'forbidden_changes', 'note'].map(unused)],
    rows.map(({ cells }, index) => {
      const mark = marks[index]
      const values = ids.map((id) => mark?.measured?.[id] ?? undefined)
      return [...cells, resultOf(mark), ...values, mark?.forbidden.join(', '), mark?.notes.join(' ')]
    }),
  )
}
