import { printable } from '../scenario/quote.ts'

export function printableLines(text: string): string {
  return text.split('\n').map(printable).join('\n')
}

/** JSON with the same meaning, in which the control characters that JSON allows are escaped too. */
export function printableJson(json: string): string {
  return json.replace(/[^\n -~]/g, (character) =>
    printable(character) === character
      ? character
      : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}

/** Columns of text, each line ending in a line break. The first `textColumns` are set left, the rest right. */
export function formatTable(rows: string[][], textColumns = 1): string {
  const cells = rows.map((row) => row.map(printable))
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)))
  const pad = (cell: string, column: number): string =>
    column < textColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column])
  return cells.map((row) => `${row.map(pad).join('  ').trimEnd()}\n`).join('')
}
