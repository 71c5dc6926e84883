import { expect, test } from 'vitest'
import { bordersOf, evenZones, withBorderAt } from './borders.ts'

const AMFR = [0.45, 0.8]

test('pivots of 45% and 80% free are borders at 20% and 55% full', () => {
  expect(bordersOf(AMFR)).toEqual([20, 55])
})

test('a border moves to a whole percentage, and no further than its neighbour or the end', () => {
  expect(withBorderAt(AMFR, 0, 30.4)).toEqual([0.45, 0.7])
  expect(withBorderAt(AMFR, 0, 90)).toEqual([0.45, 0.46])
  expect(withBorderAt(AMFR, 0, -5)).toEqual([0.45, 0.99])
  expect(withBorderAt(AMFR, 1, 120)).toEqual([0.01, 0.8])
  expect(withBorderAt([0.5, 0.505, 0.51], 1, 10)).toEqual([0.5, 0.505, 0.51])
})

test('there is one pivot fewer than zones', () => {
  expect(evenZones(1, 3)).toEqual({ zonePivots: [], zoneThresholds: [3] })
  expect(evenZones(4, 3)).toEqual({ zonePivots: [0.25, 0.5, 0.75], zoneThresholds: [3, 4, 5, 6] })
})
