import { expect, test } from 'vitest'
import { IDLE_GAUGES } from '../../../run/types.ts'
import { stripOf } from './strips.ts'

const series = (seconds, values) => ({
  seconds: Float64Array.from(seconds),
  values: Float64Array.from(values),
})

test('a strip shares out the part of each column in which the flow lives', () => {
  const never = Object.fromEntries(IDLE_GAUGES.map((gauge) => [gauge, series([0], [0])]))
  // Idle from 1.75 s to 3.25 s, in a life from 1.5 s to 4 s.
  const path = { ...never, windowIdleSeconds: series([0, 3.25], [0, 1.5]) }
  const strip = stripOf(path, [0, 5], 5, [1.5, 4])
  expect([...strip.windowIdleSeconds]).toEqual([0, 0.5, 1, 0.25, 0])
  expect([...strip.busy]).toEqual([0, 0.5, 0, 0.75, 0])
})
