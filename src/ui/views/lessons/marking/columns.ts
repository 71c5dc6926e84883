// What the table of marks shows of each hand-in, and how each column sorts.
import { ascending } from 'd3'
import { findKnob, knobLabel } from '../../../../experiments/knobs.ts'
import { showValue } from '../../../../experiments/variants.ts'
import { pathOf } from '../../../../lessons/allowed.ts'
import { type Challenge, measuresOf } from '../../../../lessons/challenge.ts'
import { networkName } from '../../../../lessons/judge.ts'
import { gradeOf } from '../../../../lessons/marking/csv.ts'
import { wordsOf } from '../../../../lessons/marking/find-links.ts'
import type { HandIns } from '../../../../lessons/marking/hand-ins.ts'
import {
  equalAnswers,
  isContest,
  type Marks,
  measuredGoals,
  placesOf,
  resultOf,
} from '../../../../lessons/marking/results.ts'
import { shorten } from '../../../../scenario/quote.ts'
import { formatNumber } from '../../../../text/numbers.ts'
import { formatAgainst } from '../challenge.ts'

export interface Cell {
  text: string
  /** What it sorts by, if not its text. */
  order?: number
  className?: string
}

export interface Column {
  heading: string
  className?: string
  /** By row. An empty one sorts last. */
  cells: (Cell | undefined)[]
}

const RESULTS = {
  pass: { text: '✓ Pass', order: 0, className: 'good' },
  fail: { text: '✗ Fail', order: 1, className: 'trouble' },
  unreadable: { text: '? Not readable', order: 2, className: 'unreadable' },
  'not marked': { text: '–', order: 3 },
}

export function ownColumn({ header, rows }: HandIns, column: number): Column {
  return {
    heading: shorten(header[column].replace(/^column_/, 'Column ')),
    cells: rows.map(({ cells }) => (cells[column] ? { text: shorten(wordsOf(cells[column])) } : undefined)),
  }
}

/** `details` has the figures of each network, if there are several, and goes behind the reasons for a fail. */
export function markColumns(
  challenge: Challenge,
  marks: Marks,
  points?: number,
): Record<'main' | 'details', Column[]> {
  const numbers = (
    heading: string,
    values: (number | null | undefined)[],
    format: (value: number) => string,
  ): Column => ({
    heading,
    className: 'number',
    cells: values.map((value) =>
      typeof value === 'number' ? { text: format(value), order: value } : undefined,
    ),
  })
  const measures = measuresOf(challenge)
  const titleOf = (id: string, label?: string): string => {
    const measure = measures.find((each) => each.id === id)
    return [label ?? measure?.label, measure?.unit].filter(Boolean).join(', ')
  }
  const networks = [challenge.scenario, ...(challenge.alsoOn ?? [])]
  const measured = measuredGoals(challenge).flatMap((goal) =>
    networks.map((_, network) =>
      numbers(
        titleOf(goal[0]) + (networks.length > 1 ? ` · ${shorten(networkName(challenge, network))}` : ''),
        marks.map((mark) => mark?.runs[network]?.[goal[0]]),
        (value) => formatAgainst(goal, value),
      ),
    ),
  )
  const chosen = challenge.mayChange.map(pathOf).map((path): Column => {
    const knob = findKnob(challenge.scenario, path)
    const cells = marks.map((mark) => {
      const choice = mark?.choices?.find((each) => each.path === path)
      // A number that is left out sets no limit.
      return (
        choice && {
          text: shorten(showValue(knob, choice.value)),
          order: knob.parameter.type === 'number' ? Number(choice.value ?? Infinity) : undefined,
        }
      )
    })
    return { heading: knobLabel(knob), className: 'number', cells }
  })
  const equal = equalAnswers(marks).map(
    (each) => each && { text: `group ${each.group}, of ${each.size}`, order: each.group },
  )
  const [id] = challenge.goals[0]
  const scoreHeading = isContest(challenge)
    ? titleOf(id, 'Score')
    : networks.length > 1 && `${titleOf(id)} · mean`
  const main = [
    ...(isContest(challenge) ? [numbers('Place', placesOf(challenge, marks), String)] : []),
    {
      heading: 'Result',
      cells: marks.map((mark) => RESULTS[mark?.isUnreadable ? 'unreadable' : resultOf(mark)]),
    },
    ...(points === undefined
      ? []
      : [
          numbers(
            'Points',
            marks.map((mark) => mark && gradeOf(mark, points)),
            String,
          ),
        ]),
    ...(scoreHeading
      ? [
          numbers(
            scoreHeading,
            marks.map((mark) => mark?.score),
            (score) => formatNumber(score, 4),
          ),
        ]
      : []),
    ...chosen,
    ...(networks.length > 1 ? [] : measured),
    ...(equal.some(Boolean) ? [{ heading: 'Equal answers', cells: equal }] : []),
  ]
  return { main, details: networks.length > 1 ? measured : [] }
}

const byText = new Intl.Collator('en', { numeric: true }).compare

/** The rows in the order of a column. Those that tie keep the order of the file. */
export function sortedRows({ cells }: Column, isDescending: boolean): number[] {
  return [...cells.keys()].sort((one, other) => {
    const [a, b] = [cells[one], cells[other]]
    if (!a || !b) return Number(!a) - Number(!b)
    return (
      (isDescending ? -1 : 1) * (a.order === undefined ? byText(a.text, b.text) : ascending(a.order, b.order))
    )
  })
}
