import { expect, test } from 'vitest'
import { RateState } from '../../../run/codes.ts'
import { ArrivalSpacing } from './arrival-spacing.ts'
import { EmulatedWindow } from './emulated-window.ts'

test('the spacing gives the fastest of the last eight pairs that came in sequence', () => {
  const spacing = new ArrivalSpacing()
  let nowNs = 0
  const after = (pathSequence, ms) => (
    spacing.onArrival({ pathSequence, bytes: 1500 }, (nowNs += ms * 1e6)),
    spacing.rateMbps
  )
  expect([after(1, 5), after(2, 12), after(4, 1), after(5, 6)]).toEqual([Infinity, 1, 1, 2])
  expect([6, 7, 8, 9, 10, 11, 12, 13].map((sequence) => after(sequence, 24)).slice(-2)).toEqual([2, 0.5])
})

test('the emulated window waits twice as long after a timeout, until it grows again', () => {
  const window = new EmulatedWindow(64)
  for (let sequence = 1; sequence <= 10; sequence++) window.onArrival(sequence, 0, Infinity)
  expect([999, 1000, 1100].map((now) => window.advance(now, 100, 1000))).toEqual([false, true, false])
  window.onArrival(11, 2000, Infinity)
  expect([3999, 4000].map((now) => window.advance(now, 100, 1000))).toEqual([false, true])
})

test('it grows to twice what the path can use, and is cut from what it can use', () => {
  const window = new EmulatedWindow(64)
  for (let sequence = 1; sequence <= 30; sequence++) window.onArrival(sequence, 0, 6)
  expect([window.packets, window.onArrival(33, 0, 6)]).toEqual([12, 2])
  for (const sequence of [34, 35]) window.onArrival(sequence, 0, 6)
  window.advance(100, 100, 1000)
  window.onArrival(36, 100, 6)
  expect(window).toMatchObject({ packets: 3, state: RateState.Avoidance })
})
