import { expect, test } from 'vitest'
import { Gauge } from './gauge.ts'
import { RecordingClock } from './recording-clock.ts'

function record(points, { thinAt = -1, keepsExtremes = true } = {}) {
  const clock = new RecordingClock(0, 100, Infinity)
  const gauge = new Gauge(clock, keepsExtremes)
  points.forEach(([seconds, value], index) => {
    if (index === thinAt) gauge.thin(10)
    clock.seconds = seconds
    gauge.set(value)
  })
  const { seconds, values } = gauge.view()
  return Array.from(seconds, (time, index) => [time, values[index]])
}

// prettier-ignore
const WAVE = [[0, 5], [1, 6], [2, 9], [3, 7], [4, 1], [5, 2], [6, 3], [12, 4], [13, 8]]

test('keeps changes only, and the last of several at one time', () => {
  // prettier-ignore
  expect(record([[0, 1], [1, 1], [2, 7], [2, 3], [4, 0]])).toEqual([[0, 1], [2, 3], [4, 0]])
})

test.each([0, 3, 8])('thinned after %i points, keeps each bucket’s first, extremes and last', (thinAt) => {
  // prettier-ignore
  expect(record(WAVE, { thinAt })).toEqual([[0, 5], [2, 9], [4, 1], [6, 3], [12, 4], [13, 8]])
})

test('a gauge of states keeps no extremes', () => {
  // prettier-ignore
  expect(record(WAVE, { thinAt: 0, keepsExtremes: false })).toEqual([[0, 5], [6, 3], [12, 4], [13, 8]])
})
