import { expect, test } from 'vitest'
import { describeReach } from './reach.ts'

test.each([
  ['http://127.0.0.1:8080/', 'this computer'],
  ['http://localhost/lab/', 'this computer'],
  ['http://192.168.1.20:8080/', 'local network'],
  ['http://172.20.0.1/', 'local network'],
  ['http://laptop.local/', 'local network'],
  ['https://example.org/lab/', undefined],
  ['https://10.example.org/', undefined],
  ['http://192.0.2.1/', undefined],
  ['', undefined],
])('a link to %j is limited to %s', (page, limit) => {
  expect(describeReach(page)).toEqual(limit && expect.stringContaining(limit))
})
