import { csvFormatValue } from 'd3-dsv'
import { printable } from '../scenario/quote.ts'

/** Text ready for a cell, a number, or nothing. Users' text must have gone through `textCell`. */
export type Cell = string | number | undefined

const ROWS_PER_PIECE = 2048

/**
 * A user's text as a cell. A spreadsheet would run one that opens with = + - or @, unless ' comes first; where
 * the comma is the decimal mark, it also opens a new cell at each semicolon.
 */
export function textCell(text: string): string {
  return csvFormatValue(printable(text).replace(/(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'"))
}

/** A CSV file in pieces of whole lines, so that a long one need never be in memory. */
export function* csvPieces(header: readonly string[], rows: Iterable<Cell[]>): Generator<string> {
  let lines = [header.join(',')]
  for (const row of rows) {
    if (lines.push(row.join(',')) < ROWS_PER_PIECE) continue
    yield `${lines.join('\n')}\n`
    lines = []
  }
  if (lines.length > 0) yield `${lines.join('\n')}\n`
}

/** Rows of numbers and plain text, such as a sweep's. Without a header, they continue an earlier piece. */
export function tableCsv(header: string[] | undefined, rows: (string | number | undefined)[][]): string {
  const cells = rows.map((row) => row.map((cell) => (typeof cell === 'string' ? textCell(cell) : cell)))
  const [first, ...rest] = header ? [header.map(textCell), ...cells] : cells
  return first
    ? [
        ...csvPieces(
          first.map((cell) => String(cell ?? '')),
          rest,
        ),
      ].join('')
    : ''
}
