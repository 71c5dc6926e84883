import { csvPieces, textCell } from './csv.ts'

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
