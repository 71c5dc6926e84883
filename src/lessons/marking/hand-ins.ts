import { parseLink } from '../../engine/read-scenario.ts'
import { ScenarioError, tried } from '../../scenario/error.ts'
import { quote, shorten } from '../../scenario/quote.ts'
import { firstDataRow } from '../../scenario/reading/header.ts'
import { decodeTable, readTable, type TableRow } from '../../scenario/reading/table.ts'
import { findLinks, wordsOf } from './find-links.ts'
import { asNamesAndLinks, joinWrappedLinks } from './pasted.ts'

/** Room for a large class whose links hold traces. */
export const MOST_HAND_IN_BYTES = 32 * 2 ** 20
/** The header is looked for among this many rows. */
const OPENING_ROWS = 200
/** What platforms and lecturers call their columns. */
const WHO =
  /^((full|first|last|student|user) ?)?(name|id|e-?mail|student|identifier|timestamp|nom|nombre|naam|氏名)$/i
const QUESTION = /^(q\d*\b|question|task|frage|aufgabe)/i
const REMARK = /comm?ent|komment|remark|feedback|^notes?$/i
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

const hasWords = (cell: string): boolean => /\p{L}/u.test(wordsOf(cell).replaceAll('[link]', ''))

/** A hand-in holds a scenario alone, and the lecturer's link plays the lesson. */
function opensLesson(cell: string): boolean {
  const contents = tried(() => parseLink(`#${findLinks(cell)[0]}`))
  return !(contents instanceof ScenarioError) && contents.view === 'lessons'
}

function kindOf(cell: string): string | undefined {
  if (linkKey(cell)) return hasWords(cell) && opensLesson(cell) ? 'heading' : 'link'
  if (/\w@\w|:\/\//.test(cell)) return 'address'
  if (/^[-+]?\d[\d.,:/ -]*( ?(utc|gmt|[ap]m)|T[\d:.+Z-]+)?$/i.test(cell)) return 'number'
  return WHO.test(cell) ? 'heading' : /^-?$/.test(cell) ? undefined : 'text'
}

/**
 * The index of the header, or -1. A student without a link may have only words, as a header has, so it is the first
 * row above the data that names the column of the links. A title such as "Course, Networks" fills fewer cells.
 */
function findHeader(rows: TableRow[]): number {
  const opening = rows.slice(0, OPENING_ROWS + rows.findIndex(({ cells }) => cells.some(linkKey)))
  const start = firstDataRow(opening, kindOf)
  const above = start < 0 ? opening.slice(0, -1) : opening.slice(0, start)
  const sample = rows.slice(above.length).find(({ cells }) => cells.some(linkKey))?.cells ?? []
  const filled = (cells: string[]): number => cells.filter(Boolean).length
  const answered = above.findIndex(({ cells }) => cells.some((cell) => linkKey(cell) && !hasWords(cell)))
  const candidates = above.filter(
    ({ cells }, row) =>
      cells[sample.findIndex(linkKey)] &&
      (answered < 0 || row < answered || cells.some((cell) => WHO.test(cell))),
  )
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

/**
 * What to search for each student's link. A column is passed over only on evidence: that it repeats the question, or
 * that it is for remarks and the student has a link elsewhere. Throws `ColumnNeeded` if that leaves anyone with two.
 */
function findAnswers(header: string[], rows: string[][]): string[] {
  const withLinks = [...header.keys()].filter((column) => rows.some((cells) => linkKey(cells[column])))
  const isQuestion = (column: number): boolean => {
    const first = rows[0][column]
    const isRepeated = rows.every((cells) => cells[column] === first)
    return (
      isRepeated &&
      (QUESTION.test(header[column]) || opensLesson(first) || (rows.length > 1 && hasWords(first)))
    )
  }
  const others = withLinks.filter((column) => !isQuestion(column))
  const columns = others.length > 0 ? others : withLinks
  return rows.map((cells) => {
    const own = columns.filter((column) => linkKey(cells[column]))
    const answers = own.filter((column) => !REMARK.test(header[column]))
    const used = answers.length > 0 ? answers : own.length > 0 ? own : columns
    if (own.length > 0 && new Set(used.map((column) => linkKey(cells[column]))).size > 1) {
      const isUnique = (name: string): boolean => header.indexOf(name) === header.lastIndexOf(name)
      throw new ColumnNeeded(
        columns.map((column) => (isUnique(header[column]) ? header[column] : `${column + 1}`)),
      )
    }
    return used.map((column) => cells[column]).join(' , ')
  })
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
  const all: TableRow[] = []
  readTable(joinWrappedLinks(decodeTable(input))).forEachRow((row) => all.push(row))
  if (!all.some(({ cells }) => cells.some(linkKey)))
    throw new ScenarioError(
      all.length === 0
        ? 'There are no hand-ins: the text is empty.'
        : 'No row holds a link to CMT Lab. A whole link goes on after "#cmt".',
    )
  const at = findHeader(all)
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
  const named = column === undefined ? undefined : columnNamed(header, column)
  const answers = named === undefined ? findAnswers(header, rows) : rows.map((cells) => cells[named])
  const textOf = ({ cells }: TableRow): string => shorten(cells.filter(Boolean).join(', '))
  return {
    header,
    rows: rows.map((cells, row) => ({ cells, answer: answers[row] })),
    notes: all
      .slice(0, at + 1)
      .map(
        (row, index) =>
          `Line ${row.line} is ${index < at ? 'left out as a title' : 'the header'}: ${textOf(row)}`,
      ),
  }
}

const MOST_NAMING_COLUMNS = 2

/** Platforms begin a row with who it is. Where there is nothing but the link's own column, that may say it. */
export function namingColumns({ header, rows }: HandIns): number[] {
  const holdsLinks = (column: number): boolean =>
    rows.some(({ cells }) => findLinks(cells[column]).length > 0)
  const plain = [...header.keys()].filter((column) => !holdsLinks(column))
  return plain.length > 0 ? plain.slice(0, MOST_NAMING_COLUMNS) : [0]
}

export function nameOf({ rows }: HandIns, row: number, columns: number[]): string {
  const words = columns.map((column) => wordsOf(rows[row].cells[column]).replaceAll('[link]', ''))
  return shorten(words.join(' ').trim()) || `row ${row + 1}`
}
