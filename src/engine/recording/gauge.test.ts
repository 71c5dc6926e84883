import { expect, test } from 'vitest'
import { Gauge } from './gauge.ts'
import { RecordingClock } from './recording-clock.ts'
import { ThinnedSeries } from './thinned-series.ts'

const pointsOf = ({ seconds, values }) => Array.from(seconds, (time, index) => [time, values[index]])

function record(points) {
  const queue = { nowNs: 0 }
  const gauge = new Gauge(new RecordingClock(queue, 100, Infinity, { rows: 0 }))
  for (const [seconds, value] of points) {
    queue.nowNs = seconds * 1e9
    gauge.set(value)
  }
  return gauge.view()
}

function thin(stretches, keepsExtremes = true) {
  const thinned = new ThinnedSeries(10, keepsExtremes)
  for (const points of stretches) thinned.add(record(points))
  return pointsOf(thinned.copy())
}

// prettier-ignore
const WAVE = [[0, 5], [1, 6], [2, 9], [3, 7], [4, 1], [5, 2], [6, 3], [12, 4], [13, 8]]

test('a gauge keeps changes only, and the last of several at one time', () => {
  // prettier-ignore
  expect(pointsOf(record([[0, 1], [1, 1], [2, 7], [2, 3], [4, 0]]))).toEqual([[0, 1], [2, 3], [4, 0]])
})

test.each([0, 3, 8])(
  'split after %i points, thinning keeps each bucket’s first, extremes and last',
  (split) => {
    // prettier-ignore
    expect(thin([WAVE.slice(0, split), WAVE.slice(split)])).toEqual([[0, 5], [2, 9], [4, 1], [6, 3], [12, 4], [13, 8]])
  },
)

test('a series of states keeps no extremes', () => {
  // prettier-ignore
  expect(thin([WAVE], false)).toEqual([[0, 5], [6, 3], [12, 4], [13, 8]])
})
