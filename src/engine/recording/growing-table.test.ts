import { range } from 'd3-array'
import { expect, test } from 'vitest'
import { HopColumns } from './columns.ts'
import { GrowingTable } from './growing-table.ts'

function tableOf(rows) {
  const table = new GrowingTable(HopColumns, { nextCapacity: (length) => 3 * length + 5 })
  for (const tsn of range(1, rows + 1)) {
    const row = table.addRow()
    table.columns.tsn[row] = tsn
  }
  return table
}

test('rows survive growth, and the clearing of those ahead', () => {
  expect([...tableOf(5000).view().tsn]).toEqual(range(1, 5001))
})

test('a row that takes the place of a dropped one holds zeros', () => {
  const table = tableOf(4)
  const before = table.view()
  table.truncate(2)
  expect([...before.tsn]).toEqual([1, 2, 3, 4])
  table.addRow()
  expect([...table.view().tsn]).toEqual([1, 2, 0])
})
