import { expect, test } from 'vitest'
import { decodeTable, readTable } from './table.ts'

function rowsOf(input, options?) {
  const rows = []
  readTable(decodeTable(input), options).forEachRow((row) => rows.push(row))
  return rows
}

const cellsOf = (input, options?) => rowsOf(input, options).map((row) => row.cells)

test.each([
  ['tabs', '0,5\t1,25\n1,5\t2\n'],
  ['semicolons', '0,5; 1,25\r\n\r\n1,5; 2\r\n;\r\n'],
  ['spaces', '  0,5   1,25\r1,5 2'],
  ['quotes', '"0,5","1,25"\n"1,5",2\n'],
  ['a stated delimiter', 'sep=;\n0,5;1,25\n1,5;2\n'],
  ['UTF-16', Buffer.from('\uFEFF0,5\t1,25\r\n1,5\t2\r\n', 'utf16le')],
])('decimal commas stay in their cells with %s', (_, input) => {
  expect(cellsOf(input, { spaces: true })).toEqual([
    ['0,5', '1,25'],
    ['1,5', '2'],
  ])
})

test('rows keep the lines of the file', () => {
  const rows = rowsOf('Week 3,,\n\nname,note,link\n"Lee, A","two\nlines",x\nB,,y\n')
  expect(rows).toEqual([
    { line: 1, cells: ['Week 3', '', ''] },
    { line: 3, cells: ['name', 'note', 'link'] },
    { line: 4, cells: ['Lee, A', 'two\nlines', 'x'] },
    { line: 6, cells: ['B', '', 'y'] },
  ])
})

test('the space in a date stamp does not make its comma decimal', () => {
  expect(cellsOf('2020-01-16 12:10:03,1250\n', { spaces: true })).toEqual([['2020-01-16 12:10:03', '1250']])
})

test('spaces separate nothing unless asked to', () => {
  expect(cellsOf('a b\nc d\n')).toEqual([['a b'], ['c d']])
})

test('a workbook is refused with the way out', () => {
  expect(() => decodeTable(new Uint8Array([0x50, 0x4b, 3, 4, 0]))).toThrow(/as CSV/)
})
