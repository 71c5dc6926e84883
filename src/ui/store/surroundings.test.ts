import { expect, test } from 'vitest'
import { reachablePart } from './surroundings.ts'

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
