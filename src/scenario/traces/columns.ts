import { mode, pairs, range } from 'd3-array'
import { counted } from '../../text/numbers.ts'
import { ScenarioError } from '../error.ts'
import { quote, shorten } from '../quote.ts'
import { firstDataRow } from '../reading/header.ts'
import { readTable, type TableRow } from '../reading/table.ts'
import { isDate, isMissing, isStamp, sixtieths, splitNumber } from './cells.ts'
import { refuseLine } from './interview.ts'
import { kilobitsPer, mbpsPer, msPer, rateUnitIn } from './unit-names.ts'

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
/** The header is looked for among this many rows. */
const OPENING_ROWS = 1000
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
  return (mbpsPer(text) ?? kilobitsPer(text) ?? msPer(text)) !== undefined
}

/** "5 Mbps" is a number, and "5G" or "3 runs" a name. */
export function isNumber(cell: string): boolean {
  const { digits, unit } = splitNumber(cell) ?? {}
  return digits !== undefined && (unit === undefined || (isUnit(unit) && !/^[kmg]$/i.test(unit)))
}

function kindOf(cell = ''): string | undefined {
  if (isNumber(cell)) return 'number'
  if (isStamp(cell) || isDate(cell) || sixtieths(cell) !== undefined) return 'time'
  return isMissing(cell) ? undefined : 'text'
}

function isValue(cell?: string): boolean {
  return (kindOf(cell) ?? 'text') !== 'text'
}

function isComment({ cells: [first] }: TableRow): boolean {
  return /^(#|%|\/\/)/.test(first) && !isMissing(first)
}

function widthOf({ cells }: TableRow): number {
  return cells.findLastIndex(Boolean) + 1
}

/** The names in the row above the values, or in two rows if the lower has the units. */
function findHeader(above: TableRow[], width: number, isSpaced: boolean): { names: string[]; rows: number } {
  const [lower, upper] = [above.at(-1), above.at(-2)].map((row) => {
    const cells = row?.cells.with(0, row.cells[0].replace(/^(#|%|\/\/)\s*/, '')) ?? []
    const spaced = cells.join(' ').match(/\S+(\s+(\(.*?\)|\[.*?\]))?/g) ?? []
    const names =
      isSpaced && cells.filter(Boolean).length !== width ? spaced : isSpaced ? cells.filter(Boolean) : cells
    const fits = isSpaced || names.some(isValue) ? names.length === width : names.length >= Math.min(2, width)
    const isHeader = fits && !names.filter(Boolean).every(isValue)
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
    const changes = pairs(sampleOf(cells), (a, b) => Number(b) - Number(a))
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

/** Collects a table's cells by column, given its opening rows. `add` takes the rows that follow them. */
function collector(
  opening: TableRow[],
  delimiter: string | undefined,
): { add(row: TableRow): void; sheet(): Sheet } {
  const plain = opening.filter((row) => !isComment(row))
  const start = firstDataRow(plain, kindOf)
  if (start < 0) throw new ScenarioError('The file has no rows of numbers.')
  const body = plain.slice(start)
  const above = opening.slice(0, opening.indexOf(body[0]))
  const usualWidth = mode(body, ({ cells }) => cells.length)
  const header = findHeader(above, usualWidth, delimiter === ' ')
  const width = header.names.length || usualWidth
  const columns = range(width).map((place): Column => ({
    number: place + 1,
    name: header.names[place] ?? '',
    cells: [],
  }))
  const lines: number[] = []
  /** Rows that are a footer, unless more data follows them. */
  const below: TableRow[] = []
  const headerText = header.rows > 0 && above[above.length - header.rows].cells.join()

  function add(row: TableRow): void {
    if (isComment(row)) return
    const isData = row.cells.some((cell) => cell === '-' || isValue(cell))
    const isSummary = row.cells.some((cell, place) => SUMMARY.test(cell) && isValue(body[0].cells[place]))
    // A logger that is started again writes its header again.
    if (isData || row.cells.join() !== headerText) below.push(row)
    if (!isData || isSummary) return
    for (const each of below.splice(0)) {
      if (widthOf(each) > width) {
        const hint = delimiter === ',' ? '; with decimal commas, part the columns by semicolons or tabs' : ''
        refuseLine(each.line, `found ${widthOf(each)} cells in a table of ${counted(width, 'column')}${hint}`)
      }
      lines.push(each.line)
      columns.forEach(({ cells }, place) => cells.push(each.cells[place] ?? ''))
    }
  }

  function sheet(): Sheet {
    const used = columns.filter(({ name, cells }) => name || cells.some(Boolean))
    const skipped = (where: string, some: TableRow[]): string[] =>
      some
        .slice(0, 1)
        .map(
          ({ cells }) =>
            `Skipped ${counted(some.length, 'line')} ${where} the table: "${shorten(cells.join(' ').trim())}".`,
        )
    return {
      format: 'table',
      columns: joinDates(delimiter === ',' ? joinDecimals(used) : used),
      lines,
      delimiter,
      notes: [...skipped('above', above.slice(0, above.length - header.rows)), ...skipped('below', below)],
    }
  }

  body.forEach(add)
  return { add, sheet }
}

export function tableSheet(text: string): Sheet {
  const { delimiter, forEachRow } = readTable(text, { spaces: true })
  const opening: TableRow[] = []
  let rest: ReturnType<typeof collector> | undefined
  forEachRow((row) => {
    if (rest) rest.add(row)
    else if (opening.push(row) >= OPENING_ROWS && !isComment(opening[opening.length - SAMPLE_ROWS]))
      rest = collector(opening, delimiter)
  })
  return (rest ?? collector(opening, delimiter)).sheet()
}
