import fc from 'fast-check'
import { expect, test } from 'vitest'
import { SPEEDS } from '../../store/playback.ts'
import { windowSeconds, windowStart } from './time-window.ts'

test('the window suits the speed, and is no wider than the run nor finer than a long run’s overview', () => {
  expect([0.005, 0.05, 0.5, 10].map((speed) => windowSeconds(speed, 60, false))).toEqual([0.5, 5, 50, 60])
  expect(windowSeconds(0.1, 600, true)).toBe(30)
})

test('the window moves on by half its width shortly before the playhead leaves it', () => {
  const starts = [0, 8.9, 9.1, 13.9, 14.1, 57].map((seconds) => windowStart(seconds, 10, 57))
  expect(starts).toEqual([0, 0, 5, 5, 10, 47])
})

test('the window holds the playhead, and lies within the run', () => {
  const share = fc.double({ min: 0, max: 1, noNaN: true })
  const durations = fc.double({ min: 0.01, max: 3600, noNaN: true })
  fc.assert(
    fc.property(fc.constantFrom(...SPEEDS), durations, share, (speed, duration, along) => {
      const width = windowSeconds(speed, duration, false)
      const from = windowStart(along * duration, width, duration)
      expect(from).toBeGreaterThanOrEqual(0)
      expect(from).toBeLessThanOrEqual(along * duration)
      expect(from + width).toBeGreaterThanOrEqual(along * duration - 1e-9)
      expect(from + width).toBeLessThanOrEqual(duration + 1e-9)
    }),
  )
})
