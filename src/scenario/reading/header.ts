// Tells a table's titles and header from its data, by how they differ from the rows below them.
import { range } from 'd3-array'
import type { TableRow } from './table.ts'

/**
 * What a cell holds: `text`, a `heading` that can only be a column's name, or any other word for a kind of
 * value, such as `number` or `link`. Undefined if it is empty.
 */
export type KindOf = (cell: string) => string | undefined

const isValue = (kind: string | undefined): boolean => !!kind && kind !== 'text' && kind !== 'heading'

/** The kinds of value in a column that has mostly values, from its first one down. */
function valueKinds(kinds: (string | undefined)[]): Set<string | undefined> {
  const filled = kinds.slice(kinds.findIndex(isValue)).filter(Boolean)
  const values = filled.filter(isValue)
  return new Set(2 * values.length >= filled.length ? values : [])
}

/**
 * The index of the first row of data, or -1. A row is data if it has values where the other rows do. One that has
 * both values and words in such columns may be a header with a number in it, or data with a slip. It counts as data
 * unless it alone differs, in its first column or in most of them, and no header stands right above it.
 */
export function firstDataRow(rows: TableRow[], kindOf: KindOf): number {
  const kinds = rows.map(({ cells }) => cells.map((cell) => kindOf(cell)))
  const width = Math.max(0, ...kinds.map((row) => row.length))
  const columns = range(width).map((place) => valueKinds(kinds.map((row) => row[place])))
  const leastCells = Math.min(2, columns.filter(({ size }) => size > 0).length)
  const looks = kinds.map((row) => {
    const differs = row.map(
      (kind, place) => kind === 'heading' || (kind === 'text' && columns[place].size > 0),
    )
    const alike = row.length < leastCells ? 0 : row.filter((kind, place) => columns[place].has(kind)).length
    const opensAsData = alike > 1 && columns[0].has(row[0])
    return { alike, isOdd: differs[0] || (!opensAsData && differs.filter(Boolean).length > alike) }
  })
  const first = looks.findIndex(({ alike, isOdd }) => alike > 0 && !isOdd)
  if (first < 0) return -1
  const lineStep = (rows[first + 1]?.line ?? Infinity) - rows[first].line
  const followsOn = (row: number): boolean => row > 0 && rows[row].line - rows[row - 1].line <= lineStep
  let top = first
  while (followsOn(top) && looks[top - 1].alike > 0) top--
  if (top === first) return first
  const filled = (row: number): number => kinds[row].filter(Boolean).length
  const isUnderHeader = followsOn(top) && filled(top - 1) >= filled(top)
  const isLikeNext = looks[top].alike > 1 && kinds[top].join() === kinds[top + 1].join()
  if (isUnderHeader || isLikeNext) return top
  // Odd rows with one value each are details such as "Samples, 300".
  return looks[top + 1].alike > 1 ? top + 1 : first
}
