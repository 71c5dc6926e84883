import { expect, test } from 'vitest'
import { cubeRoot, Cubic } from './cubic.ts'

const SECOND = 1e9

/** The window at each whole second, with a window of acks spread over each round trip. */
function grown(cubic, cwnd, rttSeconds, seconds) {
  const windows = []
  for (let now = 0; windows.length <= seconds; now += rttSeconds / cwnd) {
    if (now >= windows.length) windows.push(cwnd)
    cwnd = cubic.grow(cwnd, 1, now * SECOND, rttSeconds * SECOND)
  }
  return windows
}

test.each([0, 1e-6, 0.3, 1, 27, 75, -8, 1e9])('the cube root of %s', (value) => {
  expect(cubeRoot(value)).toBeCloseTo(Math.cbrt(value), 10)
})

// K = ∛(0.3 × 288 / 0.4) = 6 s, so the curve is 288 + 0.4 (t − 6)³.
test('a loss leaves 70%, and the window is back on its plateau after K seconds, and then leaves it', () => {
  const cubic = new Cubic(true)
  const cwnd = cubic.onLoss(288, 288)
  expect(cwnd).toBeCloseTo(201.6)
  const windows = grown(cubic, cwnd, 0.2, 10)
  for (const [second, expected] of [
    [2, 262.4],
    [6, 288],
    [10, 313.6],
  ])
    expect(Math.abs(windows[second] - expected), `at ${second} s`).toBeLessThan(1)
})

// The plateau is 0.85 × 1000, and K = ∛(150 / 0.4) = 7.2 s.
test('a loss below the last plateau lowers the next', () => {
  const cubic = new Cubic(true)
  cubic.onLoss(1200, 1200)
  expect(grown(cubic, cubic.onLoss(1000, 1000), 0.2, 7)[7]).toBeCloseTo(850, 0)
})

// 0.529 a round trip takes 57 of them from 70 to 100, and the other 43 add 1 each. The curve has only 87.
test('on a short path it grows as Reno would', () => {
  const cubic = new Cubic(true)
  expect(grown(cubic, cubic.onLoss(100, 100), 0.01, 1)[1]).toBeCloseTo(143.3, 0)
})

test('after a timeout the curve starts on its plateau: 70 + 0.4 t³', () => {
  const cubic = new Cubic(true)
  expect(Math.abs(grown(cubic, cubic.onTimeout(100), 0.2, 5)[5] - 120)).toBeLessThan(1.5)
})

test('an ack adds half a segment at most', () => {
  const cubic = new Cubic(true)
  cubic.grow(10, 1, 0, SECOND)
  expect(cubic.grow(10, 1, 100 * SECOND, SECOND)).toBe(10.5)
})
