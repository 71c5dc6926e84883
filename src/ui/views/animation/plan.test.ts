import { expect, test } from 'vitest'
import { frameCount, problemWith, secondsOfFrame, stretchFrom } from './plan.ts'

test.each([
  [2.2604, 0.1, 20, [2.26, 2.86]],
  [20, 0.1, 20, [19.4, 20]],
  [7, 10, 20, [0, 20]],
])('from %s s at %s× of %s s, the first stretch is %j', (playhead, speed, duration, ends) => {
  const { fromSeconds, toSeconds } = stretchFrom(playhead, speed, duration)
  expect([fromSeconds, toSeconds]).toEqual(ends)
})

test('0.6 s at a tenth of the speed makes 150 frames, 4 ms apart', () => {
  const stretch = { fromSeconds: 2.26, toSeconds: 2.86, speed: 0.1 }
  expect(frameCount(stretch)).toBe(150)
  expect(secondsOfFrame(stretch, 149)).toBeCloseTo(2.856, 9)
})

test.each([
  [{ panels: [] }, 'at least one'],
  [{ toSeconds: 1 }, 'must end after'],
  [{ toSeconds: 21 }, 'ends at 20 s'],
  [{ toSeconds: 15 }, 'only as far as 12 s'],
  [{ speed: 100 }, 'too short'],
  [{ toSeconds: 4.1 }, 'play for 31 s'],
])('%j is refused by name', (changes, words) => {
  const plan = { fromSeconds: 1, toSeconds: 4, speed: 0.1, panels: ['network'], charts: [] }
  const run = { simulatedSeconds: 12, scenario: { durationSeconds: 20 } }
  expect(problemWith(plan, run)).toBeUndefined()
  expect(problemWith({ ...plan, ...changes }, run)).toContain(words)
})
