import { expect, test } from 'vitest'
import { PARAMETERS } from './parameters.ts'
import { parseOverShown, parseTypedValue } from './typed-value.ts'
import { formatQuantity, parseQuantity } from './units.ts'

test.each([
  ['0,2', 'mbps', 0.2],
  ['200 kbit/s', 'mbps', 0.2],
  ['200k', 'mbps', 0.2],
  ['1Mb', 'mbps', 1],
  ['1 MBPS', 'mbps', 1],
  ['1 MB/s', 'mbps', 8],
  ['1e-3 Gbps', 'mbps', 1],
  ['64K', 'bytes', 65_536],
  ['1.5 MB', 'bytes', 1_572_864],
  ['0.1 KiB', 'bytes', 102],
  ['65\u00a0536 bytes', 'bytes', 65_536],
  ['1,048,576', 'bytes', 1_048_576],
  ['45ms', 'ms', 45],
  ['0,045 s', 'ms', 45],
  ['500 µs', 'ms', 0.5],
  ['1.500,5', 'ms', 1500.5],
  ['1,500.5', 'ms', 1500.5],
  ['2 min', 'seconds', 120],
  ['1%', 'share', 0.01],
  ['0.7 %', 'share', 0.007],
  [' .5 ', 'share', 0.5],
  ['50 packets', 'packets', 50],
  ['-0', 'number', 0],
] as const)('%s as %s is %d', (text, quantity, value) => {
  expect(parseQuantity(text, quantity)).toEqual({ value })
})

test.each(['', 'fast', '45 ms', '1 MB', '1.2.3', '1,2,3', '0x10', 'Infinity', '1e999', '1 2'])(
  '%j is no rate',
  (text) => {
    expect(parseQuantity(text, 'mbps').problem).toContain('such as 0.2, 200 kbit/s')
  },
)

test('an ambiguous comma is asked about', () => {
  expect(parseQuantity('1,500', 'ms')).toEqual({
    problem: '"1,500" could mean 1.5 ms or 1500 ms; write one of those',
    choices: [1.5, 1500],
  })
})

test.each([
  [0.2, 'mbps', '0.2 Mbps'],
  [65_536, 'bytes', '64 KiB'],
  [1_572_864, 'bytes', '1.5 MiB'],
  [100_000, 'bytes', '100000 bytes'],
  [0.007, 'share', '0.7%'],
  [1, 'packets', '1 packet'],
] as const)('%d as %s is written %s, which reads back', (value, quantity, text) => {
  expect(formatQuantity(value, quantity)).toBe(text)
  expect(parseQuantity(text, quantity).value).toBe(value)
})

test('a bare number in a field that shows another unit is asked about', () => {
  expect(parseTypedValue('128', PARAMETERS.flow.receiveBufferBytes).choices).toEqual([131_072])
  expect(parseTypedValue('65536', PARAMETERS.flow.receiveBufferBytes)).toEqual({ value: 65_536 })
  expect(parseTypedValue('2', PARAMETERS.loss.rate).choices).toEqual([0.02])
  expect(parseTypedValue('1', PARAMETERS.loss.rate).choices).toEqual([0.01, 1])
  expect(parseTypedValue('100%', PARAMETERS.loss.rate)).toEqual({ value: 1 })
})

test('a bare number that is typed over a value keeps its unit', () => {
  const buffer = (text, shown) => parseOverShown(text, shown, PARAMETERS.flow.receiveBufferBytes).value
  expect([buffer('480', '400 KiB'), buffer('4096', '400 KiB'), buffer('1,5', '2 MiB')]).toEqual([
    491_520, 4_194_304, 1_572_864,
  ])
  expect([buffer('65536', '400 KiB'), buffer('64K', '2 MiB'), buffer('3000', '2000 bytes')]).toEqual([
    65_536, 65_536, 3000,
  ])
  expect(parseOverShown('0.5', '1%', PARAMETERS.loss.rate)).toEqual({ value: 0.005 })
  expect(parseOverShown('200', '1%', PARAMETERS.loss.rate).problem).toBe('found "200%"; allowed: 0% to 100%')
})

test('full-width digits, points and units are read', () => {
  expect(
    ['４８０　ＫｉＢ', '１．５Ｍ', '０。５ MiB'].map((text) => parseQuantity(text, 'bytes').value),
  ).toEqual([491_520, 1_572_864, 524_288])
})

test('a typed value out of range is told the range', () => {
  expect(parseTypedValue('0', PARAMETERS.link.bandwidthMbps)).toEqual({
    problem: 'found "0"; allowed: 0.001 Mbps to 10000 Mbps',
  })
})
