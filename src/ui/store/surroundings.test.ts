import { expect, test } from 'vitest'
import { describeReach, reachablePart } from './surroundings.ts'

test.each([
  ['https://ann:secret@example.org/lab/?embed#cmt1.1', 'https://example.org/lab/'],
  ['http://192.168.1.5:8080/', 'http://192.168.1.5:8080/'],
  ['https://127.example.org/', 'https://127.example.org/'],
  ['file:///home/ann/lesson.html', ''],
  ['about:srcdoc', ''],
  ['blob:https://example.org/1234', ''],
  ['http://127.0.0.1:4173/', ''],
  ['http://localhost:5173/', ''],
  ['http://[::1]/', ''],
])('of %s, another person can reach "%s"', (address, part) => expect(reachablePart(address)).toBe(part))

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
