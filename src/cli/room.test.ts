import { expect, test } from 'vitest'
import { pageAddress, qrCode, reachableHosts } from './room.ts'

const adapter = (address, more = {}) => [{ address, family: 'IPv4', internal: false, ...more }]

test('the room is given the address of a real network first', () => {
  const interfaces = {
    lo: adapter('127.0.0.1', { internal: true }),
    docker0: adapter('172.17.0.1'),
    eth0: adapter('169.254.3.4'),
    wlan0: [...adapter('fe80::1', { family: 'IPv6' }), ...adapter('192.0.2.7')],
  }
  expect(reachableHosts('0.0.0.0', interfaces)).toEqual(['192.0.2.7', '172.17.0.1'])
  expect(reachableHosts('0.0.0.0', { lo: interfaces.lo })).toEqual([])
  expect(reachableHosts('172.17.0.1', interfaces)).toEqual(['172.17.0.1'])
})

test('an IPv6 address stands in brackets', () => {
  expect(pageAddress('::1', 4173)).toBe('http://[::1]:4173/')
})

test('the QR code has its margin of four modules, and a dark finder square in the corner', () => {
  const lines = qrCode('http://192.0.2.7:4173/', false).split('\n')
  expect(lines.slice(0, 6).map((line) => line.slice(0, 12))).toEqual([
    '            ',
    '            ',
    '    █▀▀▀▀▀█ ',
    '    █ ███ █ ',
    '    █ ▀▀▀ █ ',
    '    ▀▀▀▀▀▀▀ ',
  ])
})
