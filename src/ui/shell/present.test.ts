import { expect, test } from 'vitest'
import { nextStop } from './present.ts'

function round(from, direction, presses, moments = [2, 5], canCompare = true) {
  let stop = from
  return Array.from({ length: presses }, () => {
    stop = nextStop(stop, direction, moments, canCompare) ?? stop
    return stop.seconds ?? stop.scene
  })
}

test('PageDown goes through the key moments, Compare and the ranking, and begins again', () => {
  expect(round({ scene: 'watch', seconds: 1 }, 1, 5)).toEqual([2, 5, 'compare', 'ranking', 2])
  expect(round({ scene: 'watch', seconds: 1 }, 1, 3, [])).toEqual(['compare', 'ranking', 'watch'])
})

test('PageUp goes back the same way, and stops at the first moment', () => {
  expect(round({ scene: 'ranking' }, -1, 4)).toEqual(['compare', 5, 2, 2])
})

test('with nothing to compare, the clicker stays in Watch', () => {
  expect(round({ scene: 'watch', seconds: 3 }, 1, 2, [2, 5], false)).toEqual([5, 5])
})
