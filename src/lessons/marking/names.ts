import { findLinks, wordsOf } from './find-links.ts'
import type { HandIns } from './hand-ins.ts'
import { shorten } from '../../scenario/quote.ts'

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
