import { mode, pairs, range } from 'd3-array'
import { counted } from '../../text/numbers.ts'
import { ScenarioError } from '../error.ts'
import { quote, shorten } from '../quote.ts'
import { readTable, type TableRow } from '../reading/table.ts'
import { isDate, isMissing, isStamp, sixtieths, splitNumber } from './cells.ts'
import { refuseLine } from './interview.ts'
import { mbpsPer, msPer, rateUnitIn } from './unit-names.ts'

export interface Column {
  /** From 1. */
  number: number
  /** Empty without a header. */
  name: string
  cells: string[]
}

/** The values of a file, before any is given a meaning. */
export interface Sheet {
  format: 'table' | 'JSON list'
  columns: Column[]
  /** Of each row. */
  lines: number[]
  delimiter?: string
  /** On what was left out. */
  notes: string[]
}

const SAMPLE_ROWS = 200
const SUMMARY = /^(grand |sub)?(totals?|sum|mean|average|avg|min|max|median)\b/i

export function columnName({ name, number }: Column): string {
  return name ? quote(name) : `column ${number}`
}

/** Cells from all along a column, in order. */
export function sampleOf(cells: string[]): string[] {
  const stride = Math.ceil(cells.length / SAMPLE_ROWS)
  return cells.filter((cell, row) => row % stride === 0 && !isMissing(cell))
}

export function isMostly(cells: string[], test: (cell: string) => unknown): boolean {
  return cells.length > 0 && 2 * cells.filter(test).length >= cells.length
}

function isUnit(text: string): boolean {
  return (mbpsPer(text) ?? msPer(text)) !== undefined
}

/** "5 Mbps" is a number, and "5G" or "3 runs" a name. */
export function isNumber(cell: string): boolean {
  const { digits, unit } = splitNumber(cell) ?? {}
  return digits !== undefined && (unit === undefined || (isUnit(unit) && !/^[kmg]$/i.test(unit)))
}

function isValue(cell = ''): boolean {
  return isNumber(cell) || isStamp(cell) || isDate(cell) || sixtieths(cell) !== undefined
}

function isComment({ cells: [first] }: TableRow): boolean {
  return /^(#|%|\/\/)/.test(first) && !isMissing(first)
}

function widthOf({ cells }: TableRow): number {
  return cells.findLastIndex(Boolean) + 1
}

/** The first row of values. One with a slip in it still counts, so that it is refused rather than taken for a title. */
function findStart(rows: TableRow[]): number {
  const tail = rows.filter((row) => !isComment(row)).slice(-SAMPLE_ROWS)
  const width = Math.max(0, ...tail.map(widthOf))
  const places = range(width).filter((place) => {
    const cells = tail.map((row) => row.cells[place] ?? '').filter((cell) => !isMissing(cell))
    const first = cells.findIndex(isValue)
    return first >= 0 && isMostly(cells.slice(first), isValue)
  })
  const cellsOf = (row: TableRow): string[] => places.map((place) => row.cells[place] ?? '')
  const hasValue = (row: TableRow): boolean =>
    !isComment(row) && row.cells.length >= Math.min(2, places.length) && cellsOf(row).some(isValue)
  const start = rows.findIndex(
    (row) =>
      hasValue(row) && cellsOf(row).every((cell) => isMissing(cell) || /\p{Nd}|^[+-]?inf/iu.test(cell)),
  )
  if (start < 0) throw new ScenarioError('The file has no rows of numbers.')
  const [header, slip] = [rows[start - 2], rows[start - 1]]
  const isSlip = header && hasValue(slip) && !hasValue(header) && rows[start].line === slip.line + 1
  return isSlip ? start - 1 : start
}

/** The names in the row above the values, or in two rows if the lower has the units. */
function findHeader(above: TableRow[], width: number, isSpaced: boolean): { names: string[]; rows: number } {
  const [lower, upper] = [above.at(-1), above.at(-2)].map((row) => {
    const cells = row?.cells.with(0, row.cells[0].replace(/^(#|%|\/\/)\s*/, '')) ?? []
    const spaced = cells.join(' ').match(/\S+(\s+(\(.*?\)|\[.*?\]))?/g) ?? []
    const names =
      isSpaced && cells.filter(Boolean).length !== width ? spaced : isSpaced ? cells.filter(Boolean) : cells
    const isHeader =
      (isSpaced ? names.length === width : names.length >= Math.min(2, width)) && !names.some(isValue)
    return isHeader ? names.map((name) => name.normalize('NFKC')) : []
  })
  // Over a single column, a comment is more often a remark than a name.
  if (width === 1 && above.slice(-1).some(isComment) && !rateUnitIn(lower[0] ?? ''))
    return { names: [], rows: 0 }
  const isUnits = lower.every((cell) => isMissing(cell) || isUnit(cell) || /^[([].*[)\]]$/.test(cell))
  if (lower.length > 0 && isUnits && upper.filter(Boolean).length >= Math.min(2, width))
    return {
      names: upper.map((name, place) =>
        isMissing(lower[place] ?? '') ? name : `${name} ${lower[place]}`.trim(),
      ),
      rows: 2,
    }
  return lower.filter(Boolean).length >= Math.min(2, width)
    ? { names: lower, rows: 1 }
    : { names: [], rows: 0 }
}

/** A column of dates and the column of times beside it are one. */
function joinDates(columns: Column[]): Column[] {
  const at = columns.findIndex(
    ({ cells }, place) =>
      isMostly(sampleOf(cells), isDate) && isMostly(sampleOf(columns[place + 1]?.cells ?? []), isStamp),
  )
  if (at < 0) return columns
  const [dates, times] = columns.slice(at)
  const cells = times.cells.map((time, row) => (isMissing(time) ? time : `${dates.cells[row]} ${time}`))
  return columns.toSpliced(at, 2, { ...times, cells })
}

/** Two unnamed columns of digits, neither of them in order as times are, are one column with decimal commas. */
function joinDecimals(columns: Column[]): Column[] {
  const isUnordered = ({ name, cells }: Column): boolean => {
    const changes = pairs(cells, (a, b) => Number(b) - Number(a))
    const falls = changes.filter((change) => change < 0).length
    return (
      !name &&
      cells.every((cell) => /^\d*$/.test(cell)) &&
      4 * falls > changes.length &&
      changes.some((change) => change > 0)
    )
  }
  if (columns.length !== 2 || !columns.every(isUnordered)) return columns
  const [wholes, fractions] = columns
  return [{ ...wholes, cells: wholes.cells.map((whole, row) => `${whole},${fractions.cells[row] || 0}`) }]
}

export function tableSheet(text: string): Sheet {
  const table = readTable(text, { spaces: true })
  const all = [...table.titles, ...table.rows]
  const start = findStart(all)
  const isLeftOut = (row: TableRow): boolean =>
    isComment(row) || row.cells.some((cell, place) => SUMMARY.test(cell) && isValue(all[start].cells[place]))
  const end = all.findLastIndex(
    (row) => !isLeftOut(row) && row.cells.some((cell) => isValue(cell) || cell === '-'),
  )
  const rows = all.slice(start, Math.max(start, end) + 1).filter((row) => !isComment(row))
  const usualWidth = mode(rows.slice(0, SAMPLE_ROWS), ({ cells }) => cells.length)
  const header = findHeader(all.slice(0, start), usualWidth, table.delimiter === ' ')
  const width = header.names.length || usualWidth
  const wide = rows.find((row) => widthOf(row) > width)
  if (wide) {
    const hint =
      table.delimiter === ',' ? '; with decimal commas, part the columns by semicolons or tabs' : ''
    refuseLine(wide.line, `found ${widthOf(wide)} cells in a table of ${counted(width, 'column')}${hint}`)
  }
  const columns = range(width)
    .map((place) => ({
      number: place + 1,
      name: header.names[place] ?? '',
      cells: rows.map(({ cells }) => cells[place] ?? ''),
    }))
    .filter(({ name, cells }) => name || cells.some(Boolean))
  const skipped = (where: string, some: TableRow[]): string[] =>
    some.length === 0
      ? []
      : [
          `Skipped ${counted(some.length, 'line')} ${where} the table: "${shorten(some[0].cells.join(' ').trim())}".`,
        ]
  return {
    format: 'table',
    columns: joinDates(table.delimiter === ',' ? joinDecimals(columns) : columns),
    lines: rows.map(({ line }) => line),
    delimiter: table.delimiter,
    notes: [
      ...skipped('above', all.slice(0, start - header.rows)),
      ...skipped('below', all.slice(Math.max(start, end) + 1)),
    ],
  }
}
