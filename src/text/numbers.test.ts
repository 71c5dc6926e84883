import { expect, test } from 'vitest'
import * as formats from './numbers.ts'

test.each([
  ['formatMs', 45, '45 ms'],
  ['formatMs', 0.1234, '0.123 ms'],
  ['formatMs', 999, '999 ms'],
  ['formatMs', 1000, '1 s'],
  ['formatMs', 2500, '2.5 s'],
  ['formatSeconds', 7.3, '7.300 s'],
  ['formatMbps', 0.2, '0.2 Mbps'],
  ['formatSize', 1, '1 byte'],
  ['formatSize', 1023, '1023 bytes'],
  ['formatSize', 65_536, '64 KiB'],
  ['formatSize', 1_572_864, '1.5 MiB'],
  ['formatPercent', 0.256, '26%'],
  ['formatNumber', 1234.5, '1235'],
  ['formatNumber', -12_345, '−12,345'],
  ['formatNumber', NaN, '–'],
])('%s(%f) is "%s"', (name, value, text) => {
  expect(formats[name](value)).toBe(text)
})

test.each([
  [0.1 + 0.2, 0.3, 'same'],
  [1e-15, 0, 'same'],
  [3, 1e-15, '+3'],
  [1.001, 1, '+0.1%'],
  [1, 2, '−50%'],
])('%d against %d is %s', (value, base, text) => expect(formats.formatDifference(value, base)).toBe(text))
