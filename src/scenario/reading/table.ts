import { dsvFormat } from 'd3-dsv'
import { ScenarioError } from '../error.ts'
import { decodeFile } from './decode.ts'

export interface TableRow {
  /** In the file, from 1. */
  line: number
  /** Trimmed, and without their quotes. */
  cells: string[]
}

export interface Table {
  /** A space stands for any run of spaces and tabs. A table of one column has none. */
  delimiter: string | undefined
  /** Visits each row that is not empty. Rows are not kept, as a log may have millions. */
  forEachRow(visit: (row: TableRow) => void): void
}

/** A comma comes last because it also stands inside the numbers and names that the others separate. */
const DELIMITERS = ['\t', ';', '|', ',']
const SAMPLE_LINES = 200
const SAMPLE_CHARACTERS = 2 ** 22
/** Semicolons and bars that part no cells: in an entity of HTML, and in a link that a mail guard has rewritten. */
const NO_DELIMITERS = /&(?:amp|lt|gt|quot|apos|nbsp|#x?[\da-f]+);|__;[\w-]*!|\bdata=[^\s&,;]*/gi
const NUMBER_OR_STAMP = /^([-+]?\d+,\d+(e[-+]?\d+)?|[-+\d][\d./:e+-]*)$/i

/** A table as spreadsheets and people save it. With `spaces`, white space may separate the columns too. */
export function readTable(decoded: string, { spaces = false } = {}): Table {
  const lines = decoded.replace(/\r\n?/g, '\n')
  // Excel's way to state the delimiter. The line is emptied, so that the others keep their numbers.
  const stated = /^"?sep=(.)"?$/im.exec(lines.slice(0, 8))
  const text = stated ? lines.replace(stated[0], '') : lines
  const delimiter = stated?.[1] ?? findDelimiter(text, spaces)
  return {
    delimiter,
    forEachRow(visit) {
      let line = 1
      splitRows(text, delimiter, (raw) => {
        const cells = raw.map((cell) => cell.trim().replace(/^"([^"]*)"$/, '$1'))
        if (cells.some(Boolean)) visit({ line, cells })
        for (const cell of raw) if (cell.includes('\n')) line += cell.split('\n').length - 1
        line++
      })
    },
  }
}

/** The text of a file, unless it is a workbook, an archive or anything else that is not text. */
export function decodeTable(input: string | Uint8Array, decode = decodeFile): string {
  const opensWith = (...bytes: number[]): boolean => bytes.every((byte, index) => input[index] === byte)
  if (opensWith(0x50, 0x4b, 3, 4) || opensWith(0xd0, 0xcf, 0x11, 0xe0))
    throw new ScenarioError('This is a workbook or a zip archive. Save the table in it as CSV.')
  if (opensWith(0x1f, 0x8b)) throw new ScenarioError('This file is compressed with gzip. Unpack it first.')
  const decoded = decode(input)
  // Exports of fixed width pad a text with NULs, and old Windows programs end a file with Ctrl-Z.
  const text = decoded.replaceAll('\0', '').replace('\x1a', '')
  if (decoded.includes('\0') && /[^\P{Cc}\s]/u.test(text))
    throw new ScenarioError('This file is not text. Save the table as CSV in UTF-8.')
  return text
}

/** The first that splits at least half of the last lines, which are past any title. */
function findDelimiter(text: string, spaces: boolean): string | undefined {
  const lines = text
    .replace(/"[^"]*"/g, '0')
    .trimEnd()
    .slice(-SAMPLE_CHARACTERS)
    .replace(NO_DELIMITERS, '0')
    .split('\n')
    .map((line) => line.replace(/^ +| +$/g, ''))
    .filter((line) => line.trim() !== '' && !line.startsWith('#'))
    .slice(-SAMPLE_LINES)
  const most = (test: (line: string) => boolean): boolean =>
    2 * lines.filter(test).length >= Math.max(1, lines.length)
  // In "0,5 1,25" the commas are decimal.
  const isSpaced = (line: string): boolean =>
    line.includes(' ') && line.split(/ +/).every((word) => NUMBER_OR_STAMP.test(word))
  if (spaces && most(isSpaced)) return ' '
  const delimiter = DELIMITERS.find((each) => most((line) => line.includes(each)))
  return delimiter ?? (spaces && most((line) => /\S\s+\S/.test(line)) ? ' ' : undefined)
}

function splitRows(text: string, delimiter: string | undefined, visit: (cells: string[]) => void): void {
  if (delimiter !== undefined && delimiter !== ' ')
    dsvFormat(delimiter).parseRows(text, (cells) => void visit(cells))
  else
    for (const [, line] of text.matchAll(/([^\n]*)\n?/g))
      visit(delimiter ? (line.match(/"[^"]*"|\S+/g) ?? []) : [line])
}
