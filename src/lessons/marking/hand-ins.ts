import { ScenarioError } from '../../scenario/error.ts'
import { quote, shorten } from '../../scenario/quote.ts'
import { decodeTable, readTable, type TableRow } from '../../scenario/reading/table.ts'
import { findLinks } from './find-links.ts'
import { asNamesAndLinks, joinWrappedLinks } from './pasted.ts'

/** Room for a large class whose links hold traces. */
export const MOST_HAND_IN_BYTES = 32 * 2 ** 20
/** What a student's row has and a header does not: an address, or a number alone. */
const DATA_CELL = /\w@\w|:\/\/|^[-+]?\d[\d.,:/ -]*$/
/** Enough of a link to tell it from another. */
const LINK_IDENTITY = /^cmt\d+\.\d+\.[\w-]{0,40}/

export interface HandIn {
  /** One for each column. */
  cells: string[]
  /** What is searched for the link. */
  answer: string
}

export interface HandIns {
  header: string[]
  rows: HandIn[]
  /** How the file was read, where that is a judgement. */
  notes: string[]
}

/** Students have links in several columns, and only the lecturer knows which is this homework. */
export class ColumnNeeded extends ScenarioError {
  constructor(readonly columns: string[]) {
    super(`Links stand in several columns: ${columns.map(quote).join(', ')}.`)
  }
}

/** The same for two cells that hold the same link, and empty for one that holds none. */
function linkKey(cell = ''): string {
  const [link = ''] = findLinks(cell)
  return /^cmt\d+\.\d+\.[\w-]+\.[\da-f]{8}/.exec(link)?.[0] ?? LINK_IDENTITY.exec(link)?.[0] ?? link
}

/** The first row that names the column of the links, and reads like no student's. -1 if there is none. */
function findHeader(rows: TableRow[], firstWithLink: number): number {
  const { cells: sample } = rows[firstWithLink]
  const column = sample.findIndex(linkKey)
  const filled = (cells: string[]): number => cells.filter(Boolean).length
  const above = rows.slice(0, firstWithLink)
  const candidates = above.filter(({ cells }) => cells[column] && !cells.some((cell) => DATA_CELL.test(cell)))
  // A title or a line such as "Course, Networks" fills fewer cells than the header below it.
  const header = candidates.find(({ cells }) => filled(cells) >= filled(sample)) ?? candidates.at(0)
  return header ? rows.indexOf(header) : -1
}

function columnNamed(header: string[], name: string): number {
  const named = header.findIndex((each) => each.toLowerCase() === name.trim().toLowerCase())
  const column = named < 0 && /^\d+$/.test(name) ? Number(name) - 1 : named
  if (column >= 0 && column < header.length) return column
  throw new ScenarioError(
    `There is no column ${quote(name)}. The columns are ${header.map(quote).join(', ')}.`,
  )
}

/** All columns but those that repeat the question's own link in each row. Throws `ColumnNeeded`. */
function answerColumns(header: string[], rows: string[][]): number[] {
  const keys = rows.map((cells) => cells.map(linkKey))
  const all = [...header.keys()]
  const withLinks = all.filter((column) => keys.some((row) => row[column]))
  const repeated = withLinks.filter(
    (column) => rows.length > 1 && keys.every((row) => row[column] === keys[0][column]),
  )
  const ignored = repeated.length < withLinks.length ? repeated : []
  const columns = withLinks.filter((column) => !ignored.includes(column))
  const counts = keys.map((row) => new Set(columns.map((column) => row[column]).filter(Boolean)).size)
  // One student who gave two links fails alone.
  if (2 * counts.filter((count) => count > 1).length > counts.filter(Boolean).length)
    throw new ColumnNeeded(columns.map((column) => header[column]))
  return columns
}

/**
 * A class's hand-ins: links, one a line, or a table as a learning platform exports it. `column` is the name
 * or number of the one that holds the links, which is otherwise found by its content. Throws `ScenarioError`.
 */
export function readHandIns(input: string | Uint8Array, column?: string): HandIns {
  if (input.length > MOST_HAND_IN_BYTES)
    throw new ScenarioError(
      `It is larger than the limit of ${MOST_HAND_IN_BYTES / 2 ** 20} MiB. Mark it in parts.`,
    )
  const table = readTable(joinWrappedLinks(decodeTable(input)))
  const all = [...table.titles, ...table.rows]
  const hasLink = ({ cells }: TableRow): boolean => cells.some(linkKey)
  // Above a header, a line with a link is the assignment's own.
  const isHeaded = table.rows.some(hasLink) && !hasLink(table.rows[0])
  const start = isHeaded ? table.titles.length + table.rows.findIndex(hasLink) : all.findIndex(hasLink)
  if (start < 0)
    throw new ScenarioError(
      all.length === 0
        ? 'There are no hand-ins: the text is empty.'
        : 'No row holds a link to CMT Lab. A whole link goes on after "#cmt".',
    )
  const at = findHeader(all, start)
  const given = all.slice(at + 1).map(({ cells }) => cells)
  const pairs = at < 0 ? asNamesAndLinks(given) : undefined
  const body = pairs ?? given
  const names = at >= 0 ? all[at].cells : pairs ? ['Name', 'Link'] : []
  const width = body.reduce(
    (most, cells) => Math.max(most, cells.findLastIndex(Boolean) + 1),
    names.findLastIndex(Boolean) + 1,
  )
  const header = Array.from({ length: width }, (_, index) => names[index] || `column_${index + 1}`)
  const rows = body.map((cells) => header.map((_, index) => cells[index] ?? ''))
  const columns = column === undefined ? answerColumns(header, rows) : [columnNamed(header, column)]
  const textOf = ({ cells }: TableRow): string => shorten(cells.filter(Boolean).join(', '))
  return {
    header,
    rows: rows.map((cells) => ({ cells, answer: columns.map((index) => cells[index]).join(' , ') })),
    notes: all
      .slice(0, at + 1)
      .map(
        (row, index) =>
          `Line ${row.line} is ${index < at ? 'left out as a title' : 'the header'}: ${textOf(row)}`,
      ),
  }
}
