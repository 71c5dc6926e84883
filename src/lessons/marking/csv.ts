// The marks as a table that a learning platform takes back.
import { findKnob, knobLabel } from '../../experiments/knobs.ts'
import { showValue } from '../../experiments/variants.ts'
import { type Cell, csvPieces, textCell } from '../../export/csv.ts'
import type { NumberParameter } from '../../scenario/parameters.ts'
import { pathOf } from '../allowed.ts'
import type { Challenge } from '../challenge.ts'
import type { HandIns } from './hand-ins.ts'
import {
  equalAnswers,
  isContest,
  type Mark,
  type Marks,
  measuredGoals,
  placesOf,
  resultOf,
} from './results.ts'

export const POINTS: NumberParameter = {
  ...{ type: 'number', quantity: 'number', min: 0, max: 1_000_000, whenAbsent: 'none' },
  label: 'Points for a pass',
  help: 'With points, the CSV has a grade and a line of feedback for each student, in the columns of Moodle’s grading worksheet.',
}

/** What Moodle's grading worksheet calls its columns, in its commonest languages. */
const GRADE =
  /^(grade|bewertung|calificación|qualificació|cijfer|valutazione|nota|betyg|arvosana|ocena|評点)$/i
const MAXIMUM =
  /^(maximum grade|bestwertung|note maximale|calificación máxima|maximumcijfer|voto massimo|nota máxima|最大評点)$/i
const FEEDBACK =
  /^(feedback|comentarios de retroalimentación|comentários de feedback|commentaires de feedback|commenti al feedback|フィードバックコメント)/i
/** From its start: a line that an earlier marking wrote. */
const OWN_FEEDBACK = /(^|\s)(Passed|Not passed)\. .*$/s

function gradeColumn(header: string[]): number {
  // Only in French is "Note" the grade.
  return header.includes('Note maximale')
    ? header.indexOf('Note')
    : header.findIndex((name) => GRADE.test(name))
}

/** The grade that a worksheet allows at most, if the hand-ins are one. */
export function maximumGrade({ header, rows }: HandIns): number | undefined {
  const cell = rows[0].cells[header.findIndex((name) => MAXIMUM.test(name))]
  return Number(cell?.replace(',', '.')) || undefined
}

export const gradeOf = ({ passes }: Mark, points: number): number => (passes ? points : 0)

/** For the student. Moodle shows it as HTML, and parts of it are the student's own words. */
function feedbackOf(
  { scenario }: Challenge,
  { passes, forbidden, notes, choices = [], isUnreadable }: Mark,
): string {
  const chosen = choices.map(({ path, value }) => {
    const knob = findKnob(scenario, path)
    return `${knobLabel(knob)}: ${showValue(knob, value)}.`
  })
  const changed =
    forbidden.length > 0 ? [`You changed what must stay as it is: ${forbidden.join(', ')}.`] : []
  const sentences = passes
    ? ['Passed. Every goal is met.', ...chosen]
    : [
        'Not passed.',
        ...changed,
        ...notes,
        ...(isUnreadable ? ['Your settings were not judged. Ask whether you may hand in again.'] : []),
      ]
  return sentences.join(' ').replaceAll('<', '‹').replaceAll('>', '›')
}

type Column = [name: string, cellOf: (mark: Mark, row: number) => Cell | null]

function addedColumns(challenge: Challenge, marks: Marks): Column[] {
  const ids = measuredGoals(challenge).map(([id]) => id)
  const [equal, places] = [equalAnswers(marks), placesOf(challenge, marks)]
  const further = (challenge.alsoOn ?? []).flatMap((_, index) =>
    ids.map((id): Column => [`${id}_network_${index + 2}`, ({ runs }) => runs[index + 1]?.[id]]),
  )
  const scores: Column[] = [
    ['score', ({ score }) => score],
    ['place', (_, row) => places[row]],
  ]
  const chosen = challenge.mayChange.map(pathOf).map((path): Column => [
    path,
    ({ choices }) => {
      const value = choices?.find((choice) => choice.path === path)?.value
      return typeof value === 'number' || value === undefined ? value : [value].flat().join('/')
    },
  ])
  return [
    ...ids.map((id): Column => [id, ({ runs }) => runs[0]?.[id]]),
    ['forbidden_changes', ({ forbidden }) => forbidden.join(', ')],
    ['note', ({ notes }) => notes.join(' ')],
    ...chosen,
    ['equal_answers', (_, row) => equal[row]?.group],
    ...further,
    ...(isContest(challenge) || further.length > 0 ? scores : []),
  ]
}

/**
 * The hand-ins' own columns, then the marks. A name that the hand-ins have already gets "marked_" before it. With
 * `points`, the grade and the feedback go into the hand-ins' columns for them, or into new ones at the end.
 */
export function marksCsv(
  challenge: Challenge,
  { header, rows }: HandIns,
  marks: Marks,
  points?: number,
): string {
  const unused = (name: string): string =>
    header.some((each) => each.toLowerCase() === name.toLowerCase()) ? unused(`marked_${name}`) : name
  const added = addedColumns(challenge, marks)
  const names = [...header, ...['result', ...added.map(([name]) => name)].map(unused)]
  const table = rows.map(({ cells }, row): Cell[] => {
    const mark = marks[row]
    return [...cells, resultOf(mark), ...added.map(([, cellOf]) => (mark && cellOf(mark, row)) ?? undefined)]
  })
  if (points !== undefined) {
    const orNew = (column: number, name: string): number => (column >= 0 ? column : names.push(name) - 1)
    const grade = orNew(gradeColumn(header), 'grade')
    const feedback = orNew(
      header.findIndex((name) => FEEDBACK.test(name)),
      'feedback',
    )
    marks.forEach((mark, row) => {
      if (!mark) return
      const lecturers = String(table[row][feedback] ?? '').replace(OWN_FEEDBACK, '')
      table[row][grade] = gradeOf(mark, points)
      table[row][feedback] = `${lecturers} ${feedbackOf(challenge, mark)}`.trim()
    })
  }
  // Moodle writes "-" for no date, and reads it back. Alone it is no formula.
  const safe = (cell: Cell): Cell => (typeof cell === 'string' && cell !== '-' ? textCell(cell) : cell)
  return [
    ...csvPieces(
      names.map(textCell),
      table.map((cells) => names.map((_, column) => safe(cells[column]))),
    ),
  ].join('')
}
